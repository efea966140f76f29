//! A verification that found the wrong number of calls.

use std::fmt::Debug;
use std::time::Duration;

use doubles::*;

use crate::failure::failure_of;

#[double]
trait Mailer {
    fn send(&self, to: &str, retries: u8);
    fn flush(&self);
    fn publish<E: Debug + Send + 'static>(&self, event: E);
    fn stamp(&self, _: u8);
}

fn mailer_that_sent(messages: &[(&str, u8)]) -> MailerDouble {
    let mailer = MailerDouble::new();
    messages.iter().for_each(|&(to, retries)| mailer.send(to, retries));
    mailer
}

#[test]
fn the_wanted_count_is_put_in_words() {
    let mailer = mailer_that_sent(&[("ada", 1); 3]);
    let sent = || verify(&mailer).send(any(), any());

    failure_of(|| sent().never()).mentions("expected no matching call, but found 3");
    failure_of(|| sent().times(2)).mentions("expected exactly 2 matching calls, but found 3");
    failure_of(|| sent().times(4..)).mentions("expected at least 4 matching calls, but found 3");
    failure_of(|| sent().times(..2)).mentions("expected at most 1 matching call, but found 3");
    failure_of(|| sent().times(1..=2)).mentions("expected 1 to 2 matching calls, but found 3");
    failure_of(|| sent().within(Duration::from_millis(5)).never()).mentions("call within 5ms, but found 3");
}

#[test]
fn too_many_calls_list_only_the_first_that_matched() {
    let mailer = mailer_that_sent(&[("bob", 0)]);

    (0..10).for_each(|retries| mailer.send("ada", retries));
    mailer.flush();

    failure_of(|| verify(&mailer).send("ada", any()).once()).reads(
        r#"
        Mailer::send: expected exactly 1 matching call, but found 10
        on MailerDouble, made at FILE:LINE

        Verified:
          send(to: "ada", retries: any())

        Matching calls:
          send(to: "ada", retries: 0)
          send(to: "ada", retries: 1)
          send(to: "ada", retries: 2)
          send(to: "ada", retries: 3)
          send(to: "ada", retries: 4)
          send(to: "ada", retries: 5)
          send(to: "ada", retries: 6)
          send(to: "ada", retries: 7)
          … and 2 more
        "#,
    );
}

#[test]
fn too_few_calls_that_all_matched() {
    let mailer = mailer_that_sent(&[("ada", 1)]);

    failure_of(|| verify(&mailer).send("ada", 1).times(2)).reads(
        r#"
        Mailer::send: expected exactly 2 matching calls, but found 1
        on MailerDouble, made at FILE:LINE

        Verified:
          send(to: "ada", retries: 1)

        Matching calls:
          send(to: "ada", retries: 1)
        "#,
    );
}

#[test]
fn too_few_calls_and_one_that_did_not_match() {
    let mailer = mailer_that_sent(&[("ada", 1), ("bob", 2)]);

    failure_of(|| verify(&mailer).send("ada", 1).times(2)).reads(
        r#"
        Mailer::send: expected exactly 2 matching calls, but found 1, and 1 call with other arguments
        on MailerDouble, made at FILE:LINE

        Verified:
          send(to: "ada", retries: 1)

        Matching calls:
          send(to: "ada", retries: 1)

        The call that did not match (- wanted, + seen):
          send(to: "bob", retries: 2)
            `to` differs:
              - "ada"
              + "bob"
            `retries` differs:
              - 1
              + 2
        "#,
    );
}

#[test]
fn only_other_methods_were_called() {
    let mailer = mailer_that_sent(&[("ada", 1)]);

    failure_of(|| verify(&mailer).flush().once()).reads(
        r#"
        Mailer::flush: expected exactly 1 matching call, but found 0
        on MailerDouble, made at FILE:LINE

        Verified:
          flush()

        `flush` was never called. The double received:
          send(to: "ada", retries: 1)
        "#,
    );
}

#[test]
fn the_nearest_calls_differ_in_the_fewest_arguments_and_then_the_least_text() {
    let mailer = mailer_that_sent(&[("bob", 9), ("someone", 1), ("adam", 9), ("adelaide", 1), ("adam", 1)]);

    failure_of(|| verify(&mailer).send("ada", 1).once()).reads(
        r#"
        Mailer::send: expected exactly 1 matching call, but found 0, and 5 calls with other arguments
        on MailerDouble, made at FILE:LINE

        Verified:
          send(to: "ada", retries: 1)

        The nearest of 5 calls that did not match (- wanted, + seen):
          send(to: "adam", retries: 1)
            `to` differs:
              - "ada"
              + "adam"
          send(to: "adelaide", retries: 1)
            `to` differs:
              - "ada"
              + "adelaide"
          send(to: "someone", retries: 1)
            `to` differs:
              - "ada"
              + "someone"
          … and 2 more
        "#,
    );
}

#[test]
fn matchers_are_shown_as_they_were_written() {
    let mailer = mailer_that_sent(&[("ada", 1)]);

    let failure = failure_of(|| verify(&mailer).send(debug_contains("bob"), matching!(n if *n > 2)).once());

    failure.reads(
        r#"
        Mailer::send: expected exactly 1 matching call, but found 0, and 1 call with other arguments
        on MailerDouble, made at FILE:LINE

        Verified:
          send(to: debug_contains("bob"), retries: matching!(n if *n > 2))

        The call that did not match (- wanted, + seen):
          send(to: "ada", retries: 1)
            `to` differs:
              - debug_contains("bob")
              + "ada"
            `retries` differs:
              - matching!(n if *n > 2)
              + 1
        "#,
    );
}

#[test]
fn closures_and_captors_are_shown_by_their_kind() {
    let (mailer, to) = (mailer_that_sent(&[("ada", 1)]), Captor::new());

    failure_of(|| verify(&mailer).send(&to, that(|retries: &u8| *retries > 2)).once()).reads(
        r#"
        Mailer::send: expected exactly 1 matching call, but found 0, and 1 call with other arguments
        on MailerDouble, made at FILE:LINE

        Verified:
          send(to: &captor, retries: that(…))

        The call that did not match (- wanted, + seen):
          send(to: "ada", retries: 1)
            `retries` differs:
              - that(…)
              + 1
        "#,
    );
}

#[test]
fn a_call_with_other_type_arguments_is_the_furthest() {
    let mailer = MailerDouble::new();

    mailer.publish(1_u16);
    mailer.publish(2_u8);

    failure_of(|| verify(&mailer).publish::<u8>(1).once()).reads(
        "
        Mailer::publish: expected exactly 1 matching call, but found 0, and 2 calls with other arguments
        on MailerDouble, made at FILE:LINE

        Verified:
          publish::<u8>(event: 1)

        The nearest of 2 calls that did not match (- wanted, + seen):
          publish::<u8>(event: 2)
            `event` differs:
              - 1
              + 2
          publish::<u16>(event: 1)
            its generic arguments differ
        ",
    );
}

#[test]
fn a_parameter_with_no_name_is_called_by_its_position() {
    let mailer = MailerDouble::new();

    mailer.stamp(1);

    failure_of(|| verify(&mailer).stamp(2).once()).reads(
        "
        Mailer::stamp: expected exactly 1 matching call, but found 0, and 1 call with other arguments
        on MailerDouble, made at FILE:LINE

        Verified:
          stamp(2)

        The call that did not match (- wanted, + seen):
          stamp(1)
            argument 1 differs:
              - 2
              + 1
        ",
    );
}

#[test]
fn a_missing_async_command_may_not_have_been_awaited() {
    #[double]
    trait Pager {
        async fn page(&self);
    }
    let pager = PagerDouble::new();

    drop(pager.page());

    failure_of(|| verify(&pager).page().once()).mentions("counts only once it is awaited");
}

#[test]
fn a_list_that_is_shown_in_full_has_no_count_of_the_rest() {
    #[double]
    trait Log {
        fn write(&self, text: &str);
    }
    let log = LogDouble::new();

    ["a", "b", "c"].into_iter().for_each(|text| log.write(text));

    failure_of(|| verify(&log).write("d").once()).mentions("write(text: \"c\")").lacks("more");
}

#[test]
fn nearness_counts_the_text_shared_at_both_ends() {
    #[double]
    trait Log {
        fn write(&self, text: &str);
    }
    let log = LogDouble::new();

    ["abcd----ijef", "abcdefghij--"].into_iter().for_each(|text| log.write(text));

    failure_of(|| verify(&log).write("abcdefghijef").once())
        .mentions("seen):\n  write(text: \"abcdefghij--\")");
}

#[test]
fn a_test_that_waited_is_told_neither_to_wait_nor_to_verify_later() {
    let mailer = MailerDouble::new();

    failure_of(|| verify(&mailer).flush().within(std::time::Duration::from_millis(1)).once())
        .mentions("The double received no commands")
        .lacks("`within")
        .lacks("after the code has run");
}

#[test]
fn a_failure_points_at_the_double_that_it_is_about() {
    let _first = MailerDouble::new();
    let (second, line) = (MailerDouble::new(), line!());

    failure_of(|| verify(&second).flush().once()).mentions(&format!("made at {}:{line}:", file!()));
}
