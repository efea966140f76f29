//! `Receipt::call`, and what a failed `in_order` lists.

use doubles::*;

use crate::failure::failure_of;
use crate::support::*;

fn ada_bob_ada() -> (MailerDouble, Receipt, Receipt) {
    let mailer = MailerDouble::new();
    for to in ["ada", "bob", "ada"] {
        mailer.send(to);
    }
    let (ada, bob) = (verify(&mailer).send("ada").times(2), verify(&mailer).send("bob").once());
    (mailer, ada, bob)
}

#[test]
fn calls_are_counted_from_zero_and_can_be_put_in_order_one_by_one() {
    let (_mailer, ada, bob) = ada_bob_ada();

    in_order([ada.call(0), bob.call(0), ada.call(1).call(0)]);
    failure_of(|| in_order([&ada.call(1), &bob])).mentions("in_order");
    failure_of(|| in_order([&bob, &ada.call(0)])).mentions("in_order");
    failure_of(|| in_order([ada.call(0), ada.call(0)])).mentions("in_order");
}

#[test]
fn a_call_past_the_end_fails_at_its_line_even_if_the_double_is_gone() {
    let (mailer, ada, _) = ada_bob_ada();

    failure_of(|| ada.call(2)).mentions("call(2)").mentions("2 calls").is_at(line!());
    drop(mailer);
    failure_of(|| ada.call(usize::MAX)).mentions("Mailer::send").is_at(line!());
}

#[test]
fn a_failure_lists_the_calls_as_they_came() {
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
fn of_many_calls_it_lists_those_that_overlap() {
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
