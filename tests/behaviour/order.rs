//! Receipts and `in_order`.

use doubles::*;

use crate::failure::{failure_of, on_another_thread, outcome_of};

#[double]
trait Keyboard {
    fn press(&self, key: char);
}

/// Whether, after typing the text, all presses of each key came before those of the next.
fn is_in_order(typed: &str, keys: &str) -> bool {
    let keyboard = KeyboardDouble::new();
    typed.chars().for_each(|key| keyboard.press(key));
    let receipts: Vec<Receipt> = keys.chars().map(|key| verify(&keyboard).press(key).times(0..)).collect();
    outcome_of(|| in_order(receipts)).is_ok()
}

#[test]
fn the_order_is_that_of_the_calls() {
    assert!(is_in_order("abc", "abc"));
    assert!(!is_in_order("bac", "abc"));
    assert!(!is_in_order("acb", "abc"));
}

#[test]
fn other_calls_may_come_between() {
    assert!(is_in_order("xaxbx", "ab"));
}

#[test]
fn all_calls_of_one_receipt_must_precede_all_of_the_next() {
    assert!(is_in_order("aabb", "ab"));
    assert!(!is_in_order("abab", "ab"));
    assert!(!is_in_order("aba", "ab"));
    assert!(!is_in_order("bab", "ab"));
}

#[test]
fn a_call_does_not_precede_itself() {
    assert!(!is_in_order("a", "aa"));
}

#[test]
fn a_receipt_for_no_calls_fails_wherever_it_stands() {
    assert!(!is_in_order("a", "ab"));
    assert!(!is_in_order("b", "ab"));
    assert!(!is_in_order("", "a"));
}

#[test]
fn the_order_holds_across_doubles_and_threads() {
    let (left, right) = (KeyboardDouble::new(), KeyboardDouble::new());

    left.press('x');
    left.press('a');
    on_another_thread(|| right.press('b'));

    let (second, first) = (verify(&right).press('b').once(), verify(&left).press('a').once());
    in_order([&first, &second]);
    failure_of(|| in_order([second, first])).mentions("in_order");
}

#[test]
fn a_receipt_outlasts_the_record() {
    let keyboard = KeyboardDouble::new();
    keyboard.press('a');
    let before = verify(&keyboard).press('a').once();

    clear_calls(&keyboard);
    keyboard.press('b');

    in_order([before, verify(&keyboard).press('b').once()]);
}

#[test]
fn a_receipt_prints_its_method_and_count() {
    let keyboard = KeyboardDouble::new();

    keyboard.press('a');

    assert_eq!(format!("{:?}", verify(&keyboard).press('a').once()), "Receipt(1 × Keyboard::press)");
}
