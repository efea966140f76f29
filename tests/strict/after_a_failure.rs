//! What a strict test prints when it has failed by its own `verify`, assertion or `Err`.

use doubles::*;

use crate::alone::failure_alone;
use crate::failure::{Failure, failure_of};
use crate::support::*;

#[double]
trait Store {
    fn save(&self, number: u8) -> Result<(), String>;
    fn log(&self);
    fn load(&self, number: u8) -> u8;
}

/// The part of a failed test's output that comes from `#[strict]`.
fn report_of(test: &str) -> Failure {
    let output = failure_alone(&format!("after_a_failure::failing::{test}"));
    let start =
        output.text().find("this strict test has failed").or_else(|| output.text().find("For context"));
    let report = &output.text()[start.unwrap_or_else(|| panic!("{}", output.text()))..];
    Failure::from(
        report.split("\n\n\n").next().unwrap().split("\nError: ").next().unwrap().trim_end().to_owned(),
    )
}

#[test]
fn the_commands_not_yet_verified_are_context_and_get_no_advice() {
    report_of("verifies_another_argument").reads(
        "
        For context, each double's commands that this strict test had not verified when it failed:
          Store::save(number: 4)
          Store::log()
        ",
    );
}

#[test]
fn a_stub_of_a_command_that_only_rejected_calls_comes_first() {
    report_of("mistypes_a_stub").reads(
        "
        this strict test has failed, and what its doubles saw may be the cause

        StoreDouble, made at FILE:LINE
        It has 1 stub that matched no call:
          Store::save(number: 77) at FILE:LINE
            the code called save(number: 7)

        For context, each double's commands that this strict test had not verified when it failed:
          Store::save(number: 7)
        ",
    );
}

#[test]
fn every_cause_comes_before_the_context_even_behind_many_doubles() {
    let report = report_of("errs_with_every_cause");

    let (causes, context) =
        report.text().split_once("For context").unwrap_or_else(|| panic!("{}", report.text()));
    for cause in ["Store::load was called", "Store::log panicked", "1 call left", "save(number: 77)"] {
        assert!(causes.contains(cause), "no {cause:?} in:\n{causes}");
    }
    assert!(context.contains("Mailer::send"), "{context}");
    report.lacks("allow_other_calls").lacks("verify(&").lacks("clear_calls");
}

#[test]
fn a_panic_that_the_tests_own_thread_swallowed_is_shown_beside_a_failed_check() {
    for test in ["asserts_after_a_task_died", "verifies_after_a_task_died"] {
        report_of(test).mentions("Store::load panicked");
    }
}

#[test]
fn a_missed_stub_is_shown_although_many_doubles_have_unverified_commands() {
    report_of("misses_a_stub_behind_many_strays").mentions(r#"Database::save(name: "bob") at"#);
}

#[test]
fn a_stub_is_not_blamed_if_it_served_a_call_or_was_never_asked_or_is_of_a_query() {
    failure_alone("after_a_failure::failing::has_only_innocent_stubs")
        .mentions("its own")
        .lacks("strict test");
}

#[test]
fn a_missed_stub_of_a_managed_command_is_shown_too() {
    report_of("misses_a_managed_stub").mentions(r#"Database::save(name: "bob") at"#);
}

#[test]
#[strict]
fn a_missed_stub_does_not_fail_a_test_that_passes_even_if_it_cannot_be_printed() {
    #[derive(PartialEq)]
    struct Secret(u8);
    impl std::fmt::Debug for Secret {
        fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            panic!("it cannot be printed")
        }
    }
    #[double]
    trait Vault {
        fn put(&self, secret: Secret);
    }
    let (store, vault) = (StoreDouble::new(), VaultDouble::new());
    stub(&store).save(77).returns(Err("full".to_owned()));
    stub(&vault).put(Secret(1)).panics("full");

    assert!(store.save(7).is_ok());
    vault.put(Secret(2));

    verify(&store).save(7).once();
    verify(&vault).put(any()).once();
}

fn panic_in_an_answer() {
    let store = StoreDouble::new();
    allow_other_calls(&store);
    stub(&store).log().answers(|| panic!("mine"));
    store.log();
}

#[test]
#[strict]
#[should_panic(expected = "mine")]
fn the_number_of_doubles_does_not_change_the_verdict_of_an_expected_panic() {
    (0..20).for_each(|_| drop(failure_of(panic_in_an_answer)));
    panic_in_an_answer();
}

#[test]
fn under_an_expected_panic_a_real_fault_is_named_behind_any_number_of_doubles() {
    failure_alone("after_a_failure::failing::strays_behind_many_panics").mentions("eve").lacks("more double");
}

#[strict]
mod failing {
    use super::*;

    #[test]
    #[ignore = "another test runs it"]
    fn verifies_another_argument() {
        let store = StoreDouble::new();
        _ = store.save(4);
        store.log();

        verify(&store).save(5).once();
        verify(&store).log().once();
    }

    #[test]
    #[ignore = "another test runs it"]
    fn mistypes_a_stub() {
        let store = StoreDouble::new();
        stub(&store).save(77).returns(Err("full".to_owned()));

        assert!(store.save(7).is_err());
    }

    #[test]
    #[ignore = "another test runs it"]
    fn errs_with_every_cause() -> Result<(), String> {
        (0..10).for_each(|_| stray("eve"));
        let (broken, missed) = (StoreDouble::new(), StoreDouble::new());
        swallow(|| broken.load(1));
        stub(&broken).log().answers(|| panic!("full"));
        swallow(|| broken.log());
        stub(&broken).save(any()).for_one_call().returns(Ok(()));
        stub(&missed).save(77).returns(Ok(()));
        missed.save(7)?;
        Err("its own")?
    }

    #[test]
    #[ignore = "another test runs it"]
    fn has_only_innocent_stubs() {
        let store = StoreDouble::new();
        allow_other_calls(&store);
        stub(&store).log().returns(());
        stub(&store).save(1).returns(Ok(()));
        stub(&store).load(any()).returns(0);
        stub(&store).load(1).returns(1);

        _ = (store.save(2), store.save(1), store.load(2));

        panic!("its own");
    }

    async fn store_whose_task_died() -> StoreDouble {
        let store = StoreDouble::new();
        stub(&store).load(any()).answers(|_| panic!("no such row"));
        let handed_over = store.clone();
        _ = tokio::spawn(async move { handed_over.load(1) }).await;
        store
    }

    #[tokio::test]
    #[ignore = "another test runs it"]
    async fn asserts_after_a_task_died() {
        assert_eq!(transcript(&store_whose_task_died().await), "log()\n");
    }

    #[tokio::test]
    #[ignore = "another test runs it"]
    async fn verifies_after_a_task_died() {
        verify(&store_whose_task_died().await).log().once();
    }

    #[test]
    #[ignore = "another test runs it"]
    fn misses_a_stub_behind_many_strays() {
        (0..10).for_each(|_| stray("eve"));
        misses_a_managed_stub();
    }

    #[test]
    #[ignore = "another test runs it"]
    fn misses_a_managed_stub() {
        let database = DatabaseDouble::new();
        stub(&database).save("bob").panics("locked");

        failure_of(|| database.save("ada"));
    }

    #[test]
    #[ignore = "another test runs it"]
    #[should_panic]
    fn strays_behind_many_panics() {
        (0..20).for_each(|_| drop(failure_of(panic_in_an_answer)));
        stray("eve");
        panic_in_an_answer();
    }
}
