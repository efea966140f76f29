//! Unverified calls, a wrong order, and a failure that was swallowed.

use doubles::*;

use crate::failure::failure_of;

#[double]
trait Till {
    fn balance(&self, account: u8) -> u32;
    fn charge(&self, cents: u32);
}

#[double]
trait Mailer {
    fn send(&self, to: &str);
    fn flush(&self);
}

#[test]
fn the_unverified_calls_are_listed_in_order() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    mailer.flush();
    mailer.send("bob");
    mailer.send("cy");

    verify(&mailer).send("bob").once();

    failure_of(|| verify_no_other_calls(&mailer)).reads(
        r#"
        MailerDouble received 3 commands that no `verify` matched
        It was made at FILE:LINE

          Mailer::send(to: "ada")
          Mailer::flush()
          Mailer::send(to: "cy")

        If that is right, verify each of them before `verify_no_other_calls`.
        "#,
    );
}

#[test]
fn unverified_calls_beyond_the_first_twenty_are_only_counted() {
    let till = TillDouble::new();

    (1..=25).for_each(|cents| till.charge(cents));

    failure_of(|| verify_no_other_calls(&till)).mentions("  Till::charge(cents: 20)\n  … and 5 more\n");
}

#[test]
fn a_wrong_order_lists_the_calls_as_they_came() {
    let (till, mailer) = (TillDouble::new(), MailerDouble::new());
    mailer.flush();
    till.charge(1);
    mailer.send("ada");
    till.charge(2);
    mailer.send("bob");
    till.charge(3);
    mailer.send("cy");

    let flushed = verify(&mailer).flush().once();
    let (charged, sent) = (verify(&till).charge(any()).times(3), verify(&mailer).send(any()).times(3));

    failure_of(|| in_order([flushed, charged, sent])).reads(
        r#"
        in_order: expected all of receipt 2 (Till::charge) before all of receipt 3 (Mailer::send)

        These calls came in this order:
          receipt 1: Mailer::flush()
          receipt 2: Till::charge(cents: 1)
          receipt 3: Mailer::send(to: "ada")
          receipt 2: Till::charge(cents: 2)
          receipt 3: Mailer::send(to: "bob")
          receipt 2: Till::charge(cents: 3)
          receipt 3: Mailer::send(to: "cy")

        To place one call of a receipt, write `receipt.call(0)`.
        "#,
    );
}

#[test]
fn a_wrong_order_of_many_calls_lists_only_those_at_fault() {
    let (till, mailer) = (TillDouble::new(), MailerDouble::new());
    mailer.flush();
    (1..=30).for_each(|cents| till.charge(cents));
    mailer.send("ada");
    till.charge(31);
    mailer.send("bob");

    let flushed = verify(&mailer).flush().once();
    let (charged, sent) = (verify(&till).charge(any()).times(31), verify(&mailer).send(any()).times(2));

    failure_of(|| in_order([flushed, charged, sent])).reads(
        r#"
        in_order: expected all of receipt 2 (Till::charge) before all of receipt 3 (Mailer::send)

        These calls came in this order:
          receipt 3: Mailer::send(to: "ada")
          receipt 2: Till::charge(cents: 31)
        "#,
    );
}

#[test]
fn a_wrong_order_of_many_calls_shows_some_of_each_receipt() {
    let (till, mailer) = (TillDouble::new(), MailerDouble::new());
    (1..=30).for_each(|cents| till.charge(cents));
    mailer.flush();

    let receipts = [verify(&mailer).flush().once(), verify(&till).charge(any()).times(30)];

    failure_of(|| in_order(receipts)).reads(
        "
        in_order: expected all of receipt 1 (Mailer::flush) before all of receipt 2 (Till::charge)

        These calls came in this order (20 more are left out):
          receipt 2: Till::charge(cents: 1)
          receipt 2: Till::charge(cents: 2)
          receipt 2: Till::charge(cents: 3)
          receipt 2: Till::charge(cents: 4)
          receipt 2: Till::charge(cents: 5)
          receipt 2: Till::charge(cents: 6)
          receipt 2: Till::charge(cents: 7)
          receipt 2: Till::charge(cents: 8)
          receipt 2: Till::charge(cents: 9)
          receipt 2: Till::charge(cents: 10)
          receipt 1: Mailer::flush()

        To place one call of a receipt, write `receipt.call(0)`.
        ",
    );
}

#[test]
fn a_wrong_order_of_calls_that_were_cleared() {
    let mailer = MailerDouble::new();
    mailer.flush();
    mailer.send("ada");
    let receipts = [verify(&mailer).send("ada").once(), verify(&mailer).flush().once()];

    clear_calls(&mailer);

    failure_of(|| in_order(receipts)).reads(
        "
        in_order: expected all of receipt 1 (Mailer::send) before all of receipt 2 (Mailer::flush)

        These calls came in this order:
          receipt 2: Mailer::flush(…)
          receipt 1: Mailer::send(…)
        ",
    );
}

#[test]
fn a_receipt_for_no_calls() {
    let mailer = MailerDouble::new();
    mailer.flush();

    let receipts = [verify(&mailer).flush().once(), verify(&mailer).send(any()).times(0)];

    failure_of(|| in_order(receipts)).reads(
        "
        in_order: receipt 2 (Mailer::send) is for no calls, so it has no place in an order

        Verify at least one call, or leave it out.
        ",
    );
}

#[test]
fn swallowed_failures_are_counted_and_the_first_is_repeated() {
    let till = TillDouble::new();

    failure_of(|| till.balance(1));
    failure_of(|| till.balance(2));

    failure_of(|| verify(&till).charge(any()).never()).reads(
        "
        TillDouble failed 2 calls earlier, and the panic did not reach this test

        The first was at FILE:LINE:
        Till::balance was called, but no stub matches it
        on TillDouble, made at FILE:LINE

          balance(account: 1)

        It has no stubs.

        If this call is right, add before it:
          stub(&till).balance(1).returns(todo!());
        ",
    );
}
