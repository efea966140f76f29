//! A queued stub of a command must serve all of its calls.

use std::rc::Rc;

use doubles::*;
use futures::executor::block_on;

use crate::alone::failure_alone;
use crate::support::*;

#[double]
trait Bank {
    fn notify(&self, to: &str) -> Result<(), &'static str>;
    fn flush();
}

#[test]
fn a_planned_failure_that_was_missed_is_shown_beside_the_calls_that_missed_it() {
    faults_of(|| {
        let bank = BankDouble::new();
        allow_other_calls(&bank);
        stub(&bank).notify("ada@example.org").for_one_call().returns(Err("down"));

        assert!(bank.notify("ada@example.com").is_ok());
    })
    .reads(
        r#"
        this strict test ended with calls that it did not account for

        BankDouble, made at FILE:LINE
        It has 1 queued stub with calls left:
          Bank::notify(to: "ada@example.org") at FILE:LINE, queued with 1 call left
            the code called notify(to: "ada@example.com")

        A queued stub of a command must serve all of its calls. Either the code made too few calls, or the stub's matchers missed them.
        "#,
    );
}

#[test]
fn the_calls_that_are_left_are_counted_and_clear_calls_does_not_excuse_them() {
    faults_of(|| {
        let bank = BankDouble::new();
        stub(&bank).notify(any()).for_calls(3).returns(Err("down"));
        _ = bank.notify("ada");
        clear_calls(&bank);
    })
    .mentions("queued with 2 calls left");
}

#[test]
fn calls_left_are_a_fault_of_the_statics_and_of_a_leaked_double() {
    faults_of(|| {
        let statics = BankDouble::statics();
        stub(&statics).flush().for_calls(2).returns(());
        BankDouble::flush();
    })
    .mentions("Bank::flush() at");
    faults_of(|| stub(leak(BankDouble::new())).notify("ada").for_one_call().returns(Ok(())))
        .mentions("1 call left");
}

#[test]
fn a_call_that_was_never_awaited_does_not_use_up_a_stub_even_if_it_was_answered_at_the_call() {
    #[double]
    trait Wire {
        fn send(&self, bytes: Rc<[u8]>) -> impl Future<Output = Result<(), u8>> + Send;
    }
    let wire = || {
        let wire = WireDouble::new();
        allow_other_calls(&wire);
        stub(&wire).send(any()).for_one_call().returns(Err(1));
        wire
    };

    faults_of(|| drop(wire().send(Rc::new([])))).mentions("1 call never awaited");
    strictly(|| assert_eq!(block_on(wire().send(Rc::new([]))), Err(1)));
}

#[test]
#[strict]
fn a_stub_that_is_used_up_or_had_no_calls_is_no_fault() {
    let bank = BankDouble::new();
    stub(&bank).notify(any()).for_calls(0).returns(Err("never"));
    stub(&bank).notify(any()).for_one_call().returns(Err("down"));

    assert_eq!(bank.notify("ada"), Err("down"));

    verify(&bank).notify("ada").once();
}

#[test]
#[strict]
fn calls_left_on_a_query_or_a_managed_double_are_no_fault() {
    let (mailer, database) = (MailerDouble::new(), DatabaseDouble::new());
    stub(&mailer).quota().for_calls(3).returns(1);
    stub(&database).save(any()).for_one_call().panics("locked");

    assert_eq!(mailer.quota(), 1);
}

#[test]
#[ignore = "another test runs it"]
#[strict]
#[should_panic]
fn expects_a_panic_and_leaves_a_call() {
    stub(&BankDouble::new()).notify(any()).for_one_call().returns(Err("down"));
    panic!("its own words");
}

#[test]
fn an_expected_panic_does_not_excuse_calls_left() {
    failure_alone("queued_stubs::expects_a_panic_and_leaves_a_call").mentions("1 call left");
}
