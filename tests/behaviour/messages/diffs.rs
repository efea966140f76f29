//! How a wanted and a seen value are compared.

use std::fmt::{self, Debug};

use doubles::*;

use crate::failure::{Failure, failure_of};

#[double]
trait Log<T> {
    fn put(&self, value: T);
}

fn mismatch<T: Debug + PartialEq + Send + 'static>(wanted: T, seen: T) -> Failure {
    let log = LogDouble::<T>::new();
    log.put(seen);
    failure_of(|| verify(&log).put(wanted).once())
}

#[derive(PartialEq)]
struct Verbatim(&'static str);

impl Debug for Verbatim {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.0)
    }
}

#[test]
fn short_nested_values_stay_on_one_line() {
    mismatch(Some((1, "a")), Some((2, "a"))).reads(
        r#"
        Log::put: expected exactly 1 matching call, but found 0, and 1 call with other arguments
        on LogDouble, made at FILE:LINE

        Verified:
          put(value: Some((1, "a")))

        The call that did not match (- wanted, + seen):
          put(value: Some((2, "a")))
            `value` differs:
              - Some((1, "a"))
              + Some((2, "a"))
        "#,
    );
}

#[test]
fn a_long_text_is_cut_around_the_difference() {
    let text = |middle| format!("{}{middle}{}", "a".repeat(300), "z".repeat(300));

    mismatch(text("wanted"), text("seen")).reads(r#"
        Log::put: expected exactly 1 matching call, but found 0, and 1 call with other arguments
        on LogDouble, made at FILE:LINE

        Verified:
          put(value: "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa…)

        The call that did not match (- wanted, + seen):
          put(value: "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa…)
            `value` differs:
              - …aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaawantedzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzz…
              + …aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaseenzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzz…
        "#);
}

#[test]
fn long_texts_that_differ_throughout_show_their_start() {
    mismatch("a".repeat(300), "b".repeat(300)).reads(r#"
        Log::put: expected exactly 1 matching call, but found 0, and 1 call with other arguments
        on LogDouble, made at FILE:LINE

        Verified:
          put(value: "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa…)

        The call that did not match (- wanted, + seen):
          put(value: "bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb…)
            `value` differs:
              - "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa…
              + "bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb…
        "#);
}

#[test]
fn a_text_that_is_not_ascii_is_cut_between_characters() {
    let text = |middle| format!("{}{middle}{}", "語".repeat(100), "🦀".repeat(100));

    mismatch(text('é'), text('è')).reads(r#"
        Log::put: expected exactly 1 matching call, but found 0, and 1 call with other arguments
        on LogDouble, made at FILE:LINE

        Verified:
          put(value: "語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語…)

        The call that did not match (- wanted, + seen):
          put(value: "語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語…)
            `value` differs:
              - …語語語語語語語語語語語語語é🦀🦀🦀🦀🦀🦀🦀🦀🦀🦀…
              + …語語語語語語語語語語語語語è🦀🦀🦀🦀🦀🦀🦀🦀🦀🦀…
        "#);
}

#[test]
fn a_long_list_shows_the_changed_items_and_their_neighbours() {
    let seen = (0..100).filter(|item| *item != 20).map(|item| if item == 70 { 700 } else { item });

    mismatch((0..100).collect::<Vec<_>>(), seen.collect()).reads("
        Log::put: expected exactly 1 matching call, but found 0, and 1 call with other arguments
        on LogDouble, made at FILE:LINE

        Verified:
          put(value: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 4…)

        The call that did not match (- wanted, + seen):
          put(value: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 4…)
            `value` differs:
                [
                    …
                    19,
              -     20,
                    21,
                    …
                    69,
              -     70,
              +     700,
                    71,
                    …
        ");
}

#[test]
fn an_extra_item_at_the_end_of_a_list_is_shown() {
    mismatch((0..1000).collect::<Vec<_>>(), (0..=1000).collect()).reads("
        Log::put: expected exactly 1 matching call, but found 0, and 1 call with other arguments
        on LogDouble, made at FILE:LINE

        Verified:
          put(value: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 4…)

        The call that did not match (- wanted, + seen):
          put(value: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 4…)
            `value` differs:
                [
                    …
                    999,
              +     1000,
                ]
        ");
}

#[test]
fn very_long_lists_that_differ_throughout_show_their_first_changes() {
    mismatch(vec![1; 600], vec![2; 600]).reads("
        Log::put: expected exactly 1 matching call, but found 0, and 1 call with other arguments
        on LogDouble, made at FILE:LINE

        Verified:
          put(value: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, …)

        The call that did not match (- wanted, + seen):
          put(value: [2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, …)
            `value` differs:
                [
              -     1,
              -     1,
              -     1,
              -     1,
              -     1,
              -     1,
              -     1,
                    …
              -     1,
              +     2,
              +     2,
              +     2,
              +     2,
              +     2,
              +     2,
              +     2,
                    …
                … (the rest was not compared)
        ");
}

#[test]
fn a_long_line_inside_a_nested_value_is_cut_around_the_difference() {
    let value = |end| (1, format!("{}{end}", "a".repeat(300)));

    mismatch(value("wanted"), value("seen")).reads(r#"
        Log::put: expected exactly 1 matching call, but found 0, and 1 call with other arguments
        on LogDouble, made at FILE:LINE

        Verified:
          put(value: (1, "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa…)

        The call that did not match (- wanted, + seen):
          put(value: (1, "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa…)
            `value` differs:
                (
                    1,
              - …aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaawanted",
              + …aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaseen",
                )
        "#);
}

#[test]
fn unequal_values_that_print_alike_are_pointed_out() {
    #[derive(Clone, PartialEq)]
    struct Secret(u8);

    impl std::fmt::Debug for Secret {
        fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            out.write_str("***")
        }
    }

    mismatch(Secret(1), Secret(2)).reads(
        "
        Log::put: expected exactly 1 matching call, but found 0, and 1 call with other arguments
        on LogDouble, made at FILE:LINE

        Verified:
          put(value: ***)

        The call that did not match (- wanted, + seen):
          put(value: ***)
            `value` differs:
              - ***
              + ***
                (they print alike but are not equal: look for a field that `Debug` leaves out)
        ",
    );
}

#[test]
fn two_values_that_do_not_equal_themselves_cannot_be_compared() {
    mismatch(f64::NAN, f64::NAN).reads(
        "
        Log::put: a matcher cannot decide, so the calls cannot be counted
        on LogDouble, made at FILE:LINE

        Verified:
          put(value: NaN)

        The call:
          put(value: NaN)

        Cannot check `value`: neither it nor the wanted value equals itself, as with a NaN, so `==` cannot tell whether they are alike.
        Say what you mean with `that!(|x| x.is_nan())`, or `that(|x: &f64| x.is_nan())`.
        ",
    );
}

#[test]
fn control_characters_are_escaped() {
    mismatch(Verbatim("\x1b[31mred"), Verbatim("two\nlines")).reads(
        r"
        Log::put: expected exactly 1 matching call, but found 0, and 1 call with other arguments
        on LogDouble, made at FILE:LINE

        Verified:
          put(value: \u{1b}[31mred)

        The call that did not match (- wanted, + seen):
          put(value: two\nlines)
            `value` differs:
              - \u{1b}[31mred
              + two\nlines
        ",
    );
}

#[test]
fn a_value_that_is_not_send_is_laid_out_on_its_own_thread() {
    #[double]
    trait Screen {
        fn show(&self, lines: std::rc::Rc<[&'static str; 2]>);
    }
    let (screen, title) =
        (ScreenDouble::new(), "a title that is long enough for the value to need several lines");

    screen.show([title, "seen"].into());

    failure_of(|| verify(&screen).show(std::rc::Rc::new([title, "wanted"])).once())
        .mentions("-     \"wanted\",\n      +     \"seen\",");
}

#[test]
fn a_nested_value_is_shown_on_one_line_beside_one_that_has_no_layout() {
    let long = Some("a text that is long enough for the value to be laid out in lines");

    mismatch(long, None).mentions("- Some(\"a text").mentions("+ None");
    mismatch(None, long).mentions("- None").mentions("+ Some(\"a text");
}

#[test]
fn a_long_line_that_was_only_added_is_cut() {
    let line = format!("+     \"{}…\n", "x".repeat(135));

    mismatch(vec!["a".to_owned()], vec!["a".to_owned(), "x".repeat(300)]).mentions(&line);
}

#[test]
fn one_early_change_in_a_very_long_list_is_compared_to_the_end() {
    let list = |first| [first].into_iter().chain(1..2000).collect::<Vec<u32>>();

    mismatch(list(7), list(8)).mentions("+     8,").lacks("not compared");
}

#[test]
fn changes_too_far_apart_to_compare_say_so_although_the_end_is_shared() {
    let list = |mark| (0..700).map(|item| if item % 600 == 0 { mark } else { item }).collect::<Vec<u32>>();

    mismatch(list(7000), list(8000)).mentions("(the rest was not compared)");
}
