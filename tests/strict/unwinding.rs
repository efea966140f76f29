//! While a thread is panicking, whatever can return without a value does so.

use std::time::Duration;

use doubles::*;
use futures::executor::block_on;

use crate::alone::failure_alone;
use crate::failure::failure_of;
use crate::support::*;

#[double]
trait File {
    fn close(&self) -> Result<(), String>;
    #[double(skip)]
    fn unlock(&self);
    fn sync_all();
}

/// Runs `action` in a `Drop`, during a panic that is then caught.
fn during_a_panic(action: impl FnMut()) {
    failure_of(|| {
        let _guard = OnDrop(action);
        panic!("the first failure");
    })
    .reads("the first failure");
}

#[test]
fn a_check_that_fails_returns_and_the_double_remembers_it() {
    type Check = fn(&MailerDouble);
    let checks: [(Check, &str); 9] = [
        (|mailer| drop(verify(mailer).send("bob").once()), "bob"),
        (|mailer| verify(mailer).send("ada").never(), "ada"),
        (|mailer| drop(verify(mailer).send("bob").within(Duration::ZERO).once()), "bob"),
        (|mailer| drop(block_on(verify(mailer).send("bob").within_async(Duration::ZERO).once())), "bob"),
        (|mailer| drop(verify(mailer).send("bob").times(1..1)), "empty"),
        (verify_no_other_calls, "no `verify` matched"),
        (|mailer| in_order([verify(mailer).send("bob").times(0)]), "in_order"),
        (|mailer| in_order([0, 1].map(|_| verify(mailer).send("ada").once())), "in_order"),
        (|mailer| drop(verify(mailer).send("ada").once().call(1)), "call(1)"),
    ];
    for (check, phrase) in checks {
        let mailer = MailerDouble::new();
        mailer.send("ada");

        during_a_panic(|| check(&mailer));

        failure_of(|| transcript(&mailer)).mentions("earlier, and the panic did not reach").mentions(phrase);
    }
}

#[test]
fn a_command_that_fails_returns_and_the_double_remembers_it() {
    let (mailer, pager, file) = (MailerDouble::dummy(), PagerDouble::dummy(), FileDouble::dummy());

    during_a_panic(|| {
        mailer.send("ada");
        block_on(pager.page("ada"));
        assert_eq!(file.close(), Ok(()));
        file.unlock();
    });

    failure_of(|| verify_no_other_calls(&mailer)).mentions("is a dummy");
    failure_of(|| verify_no_other_calls(&pager)).mentions("is a dummy");
    failure_of(|| verify_no_other_calls(&file)).mentions("failed 2 calls");
}

#[test]
fn a_strict_test_raises_what_was_held_back() {
    faults_of(|| during_a_panic(|| MailerDouble::dummy().send("ada"))).mentions("is a dummy");
    faults_of(|| during_a_panic(FileDouble::sync_all)).mentions("no test holds its statics");
}

#[test]
#[strict]
fn a_command_that_was_to_panic_returns() {
    let mailer = MailerDouble::new();
    stub(&mailer).send(any()).panics("out of stamps");

    during_a_panic(|| mailer.send("ada"));

    verify(&mailer).send("ada").once();
}

#[test]
fn the_second_failures_are_printed_and_nothing_aborts() {
    failure_alone("unwinding::fails_again_as_it_unwinds")
        .mentions("the first failure")
        .mentions(concat!("also, at ", file!()))
        .mentions("ping(number: 7)")
        .mentions("send(to: \"eve\")");
}

#[test]
#[ignore = "another test runs it"]
fn fails_again_as_it_unwinds() {
    let _guard = OnDrop(|| {
        verify(&MailerDouble::new()).ping(7).once();
        strictly(|| stray("eve"));
    });
    panic!("the first failure");
}
