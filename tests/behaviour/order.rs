//! Receipts and `in_order`.

use doubles::*;

use crate::failure::{failure_of, on_another_thread, outcome_of};

#[double]
trait Keyboard {
    fn press(&self, key: char);
}

#[double]
trait Mailer {
    fn send(&self, to: &str);
    fn ping(&self, number: u8);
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

fn ada_bob_ada() -> (MailerDouble, Receipt, Receipt) {
    let mailer = MailerDouble::new();
    for to in ["ada", "bob", "ada"] {
        mailer.send(to);
    }
    let (ada, bob) = (verify(&mailer).send("ada").times(2), verify(&mailer).send("bob").once());
    (mailer, ada, bob)
}

#[test]
fn the_calls_of_a_receipt_are_counted_from_zero_and_can_be_put_in_order_one_by_one() {
    let (_mailer, ada, bob) = ada_bob_ada();

    in_order([ada.call(0), bob.call(0), ada.call(1).call(0)]);
    failure_of(|| in_order([&ada.call(1), &bob])).mentions("in_order");
    failure_of(|| in_order([&bob, &ada.call(0)])).mentions("in_order");
    failure_of(|| in_order([ada.call(0), ada.call(0)])).mentions("in_order");
}

#[test]
fn a_call_past_the_end_of_a_receipt_fails_at_its_line_even_if_the_double_is_gone() {
    let (mailer, ada, _) = ada_bob_ada();

    failure_of(|| ada.call(2)).mentions("call(2)").mentions("2 calls").is_at(line!());
    drop(mailer);
    failure_of(|| ada.call(usize::MAX)).mentions("Mailer::send").is_at(line!());
}

#[test]
fn a_wrong_order_lists_the_calls_as_they_came() {
    let (_mailer, ada, bob) = ada_bob_ada();

    failure_of(|| in_order([ada, bob])).reads(
        r#"
        in_order: expected all of receipt 1 (Mailer::send) before all of receipt 2 (Mailer::send)

        These calls came in this order:
          receipt 1: Mailer::send(to: "ada")
          receipt 2: Mailer::send(to: "bob")
          receipt 1: Mailer::send(to: "ada")

        To place one call of a receipt, write `receipt.call(0)`.
        "#,
    );
}

#[test]
fn a_wrong_order_of_many_calls_lists_the_calls_that_overlap() {
    let mailer = MailerDouble::new();
    (0..100).for_each(|number| mailer.ping(number));
    mailer.send("early");
    (100..112).for_each(|number| mailer.ping(number));
    mailer.send("late");
    let (pings, mails) = (verify(&mailer).ping(any()).times(112), verify(&mailer).send(any()).times(2));

    failure_of(|| in_order([&pings, &mails, &pings]))
        .mentions("(2 more are left out):\n  receipt 2: Mailer::send(to: \"early\")\n  receipt 1: Mailer::ping(number: 100)\n")
        .mentions("ping(number: 109)\n\n")
        .lacks("receipt 3");
}

#[test]
fn a_wrong_order_of_single_calls_gets_no_advice_to_split_a_receipt() {
    let (_mailer, ada, bob) = ada_bob_ada();

    failure_of(|| in_order([bob, ada.call(0), ada.call(1)])).mentions("in this order").lacks("receipt.call");
}
