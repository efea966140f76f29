//! Huge arguments and huge numbers of calls. They are slow, so they have a binary of their own.

#[expect(dead_code, reason = "the behaviour tests use the rest")]
#[path = "behaviour/failure.rs"]
mod failure;

use doubles::*;

use failure::failure_of;

const TEN_MEGABYTES: usize = 10 << 20;
const MILLION: usize = 1_000_000;

#[double]
trait Bucket {
    fn exists(&self, key: &str) -> bool;
    fn put_text(&self, text: &str);
    fn put_bytes(&self, bytes: &[u8]);
    fn touch(&self, id: usize);
}

fn huge_text_around(middle: &str) -> String {
    let half = "x".repeat(TEN_MEGABYTES / 2);
    format!("{half}{middle}{half}")
}

#[test]
fn a_difference_in_the_middle_of_a_huge_text_is_shown() {
    let bucket = BucketDouble::new();
    bucket.put_text(&huge_text_around("seen"));

    let failure = failure_of(|| verify(&bucket).put_text(huge_text_around("wanted")).once());

    failure.is_short().mentions("xxwantedxx").mentions("xxseenxx");
}

#[test]
fn a_difference_at_the_end_of_a_huge_list_is_shown() {
    let (bucket, mut bytes) = (BucketDouble::new(), vec![0; TEN_MEGABYTES]);
    bucket.put_bytes(&bytes);
    bytes[TEN_MEGABYTES - 1] = 7;

    let failure = failure_of(|| verify(&bucket).put_bytes(bytes).once());

    failure.is_short().mentions("0, 7]").mentions("0, 0]");
}

#[test]
fn a_huge_argument_with_no_stub_gives_a_short_message() {
    let bucket = BucketDouble::new();
    stub(&bucket).exists("small").returns(true);

    let failure = failure_of(|| bucket.exists(&huge_text_around("")));

    failure.is_short().mentions("stub(&bucket).exists(any())");
}

#[test]
fn a_transcript_holds_all_of_a_huge_argument() {
    let (bucket, text) = (BucketDouble::new(), huge_text_around("é"));

    bucket.put_text(&text);

    assert!(transcript(&bucket) == format!("put_text(text: \"{text}\")\n"));
}

#[test]
fn a_million_calls_are_counted_and_reported_briefly() {
    let bucket = BucketDouble::new();

    (0..MILLION).for_each(|id| bucket.touch(id));

    failure_of(|| verify(&bucket).touch(any()).never()).is_short().mentions("found 1000000");
    failure_of(|| verify(&bucket).touch(MILLION).once()).is_short().mentions("nearest of 1000000 calls");
    failure_of(|| verify_no_other_calls(&bucket)).is_short().mentions("1000000 commands");
    let all = verify(&bucket).touch(any()).times(MILLION);
    failure_of(|| in_order([&all, &all])).is_short();
}

#[test]
fn a_double_with_very_many_stubs_reports_briefly_and_can_be_dropped() {
    let bucket = BucketDouble::new();

    (0..100_000).for_each(|key| stub(&bucket).exists(key.to_string()).returns(true));

    failure_of(|| bucket.exists("none")).is_short().mentions("100000 stubs");
}
