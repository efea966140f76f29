//! A test stays strict, and stays one test, whichever thread other attributes move its body to.

use doubles::*;
use ntest::timeout as deadline;
use rstest::{fixture, rstest};
use serial_test::serial;

use crate::alone::failure_alone;
use crate::failure::{Failure, failure_of, on_another_thread};
use crate::support::*;

#[test]
fn a_moved_body_is_strict_under_any_order_of_attributes() {
    each_fails_for_eve(
        "threads::orders",
        &[
            "rstest_timeout_serial",
            "rstest_serial_timeout",
            "serial_rstest_timeout",
            "rstest_ntest",
            "ntest_rstest",
            "rstest_timeout_ntest",
            "test_ntest",
            "ntest_test",
            "test_ntest_serial",
            "test_serial_ntest",
            "test_inner_timeout",
            "inner_timeout_test",
            "rstest_inner_timeout",
            "renamed_timeout",
        ],
    );
}

#[test]
fn a_moved_async_body_is_strict_under_any_order_of_attributes() {
    each_fails_for_eve(
        "threads::orders",
        &[
            "tokio_ntest",
            "ntest_tokio",
            "tokio_inner_timeout",
            "inner_timeout_tokio",
            "rstest_tokio_ntest",
            "rstest_timeout_tokio_serial",
        ],
    );
}

#[test]
fn a_tests_own_strict_attribute_may_stand_anywhere_among_those_that_move_its_body() {
    each_fails_for_eve(
        "threads::own_attribute",
        &[
            "first",
            "between",
            "last",
            "below_rstest_and_serial",
            "above_an_inner_timeout",
            "below_an_inner_timeout",
        ],
    );
}

#[test]
fn the_doubles_of_both_threads_are_reported_together() {
    failure_alone("threads::failing::strays_on_both_threads::case_2")
        .mentions("did not account for")
        .mentions("send(to: \"fixture\")")
        .mentions("send(to: \"eve\")");
}

#[test]
fn each_case_of_test_case_is_strict_under_a_timeout() {
    let tests = ["cases::test_case_1_one", "cases::test_case_2_two", "cases::test_case_3_three"];
    each_fails_for_eve("threads::failing", &tests);
}

#[test]
fn an_expected_panic_on_a_moved_thread_excuses_no_command() {
    each_fails_for_eve("threads::failing", &["panics_under_rstest", "panics_inside_serial"]);
}

#[test]
fn an_err_from_a_moved_thread_is_the_tests_own_verdict() {
    failure_alone("threads::failing::errs")
        .mentions("Error: \"its own\"")
        .mentions("For context")
        .mentions("eve");
}

#[test]
fn a_moved_focused_test_fails_only_for_the_method_that_it_verified() {
    failure_alone("threads::failing::focused").mentions("send(to: \"eve\")").lacks("elsewhere");
}

#[test]
fn a_timeout_accepts_a_module_that_names_the_crate() {
    each_fails_for_eve("threads::with_a_path", &["test_ntest"]);
}

#[test]
fn a_moved_body_is_strict_if_a_macro_or_cfg_attr_supplies_the_attributes() {
    each_fails_for_eve("threads::supplied", &["from_fragments", "in_the_macro::case_1", "configured"]);
}

macro_rules! strict_module {
    ($(#[$attribute:meta])* $name:ident $body:block) => {
        #[strict]
        mod supplied {
            use super::*;

            $(#[$attribute])*
            #[ignore = "another test runs it"]
            fn $name() $body

            #[rstest]
            #[case(1)]
            #[timeout(LONG)]
            #[ignore = "another test runs it"]
            fn in_the_macro(#[case] _number: u8) $body

            #[cfg_attr(all(), rstest, ntest::timeout(60000))]
            #[ignore = "another test runs it"]
            fn configured() $body
        }
    };
}

strict_module! {
    #[rstest]
    #[timeout(LONG)]
    #[serial]
    from_fragments { stray("eve"); }
}

#[strict]
mod passing {
    use super::*;

    #[double]
    trait Clock {
        fn now() -> u64;
    }

    thread_local! {
        /// A `Statics` cannot go to the body's thread, so the fixture leaves it here.
        static HELD: std::cell::Cell<Option<Statics<ClockDouble>>> = const { std::cell::Cell::new(None) };
    }

    #[fixture]
    fn clock() {
        let statics = ClockDouble::statics();
        stub(&statics).now().returns(7);
        HELD.set(Some(statics));
    }

    #[rstest]
    #[timeout(LONG)]
    #[serial]
    fn a_moved_body_reaches_the_statics_that_its_fixture_holds(#[from(clock)] _clock: ()) {
        assert_eq!(ClockDouble::now(), 7);
    }

    #[rstest]
    #[timeout(LONG)]
    #[serial]
    fn a_moved_body_verifies_the_double_of_a_fixture(mailer: MailerDouble) -> Result<(), String> {
        mailer.send("ada");

        verify(&mailer).send("ada").once();
        Ok(())
    }

    #[rstest]
    #[timeout(LONG)]
    #[serial]
    #[should_panic(expected = "no quota")]
    fn the_answer_of_a_fixtures_double_may_give_the_expected_panic(mailer: MailerDouble) {
        stub(&mailer).quota().answers(|| panic!("no quota"));

        mailer.quota();
    }

    #[rstest]
    #[ntest::timeout(60000)]
    fn a_thread_that_the_user_starts_does_not_join_the_test() {
        let mailer = on_another_thread(move || {
            let mailer = MailerDouble::new();
            mailer.send("ada");
            mailer
        });

        on_another_thread(|| failure_of(|| verify_no_other_calls(&mailer))).mentions("ada");
    }
}

#[test]
fn cases_that_run_at_the_same_time_are_each_judged_on_their_own_doubles() {
    let binary = std::env::current_exe().unwrap();
    let arguments = ["--ignored", "--test-threads=3", "threads::failing::side_by_side"];

    let output = std::process::Command::new(binary).args(arguments).output().unwrap();

    Failure::from(String::from_utf8(output.stdout).unwrap())
        .mentions("case_2 ... FAILED")
        .mentions("2 passed; 1 failed");
}

#[strict]
mod failing {
    use std::sync::Barrier;

    use test_case::test_case;

    use super::*;

    static ALL_CASES: Barrier = Barrier::new(3);

    #[fixture]
    fn all_cases() -> &'static Barrier {
        ALL_CASES.wait();
        &ALL_CASES
    }

    #[rstest]
    #[case("ada")]
    #[case("eve")]
    #[case("bob")]
    #[timeout(LONG)]
    #[ntest::timeout(60000)]
    #[ignore = "another test runs it"]
    fn side_by_side(all_cases: &'static Barrier, #[case] to: &'static str) {
        let mailer = MailerDouble::new();
        mailer.send(to);
        if to != "eve" {
            verify(&mailer).send(to).once();
        }
        all_cases.wait();
    }

    #[rstest]
    #[case("bob")]
    #[case("eve")]
    #[timeout(LONG)]
    #[serial]
    #[ignore = "another test runs it"]
    fn strays_on_both_threads(mailer: MailerDouble, #[case] to: &'static str) {
        mailer.send("fixture");
        stray(to);
    }

    #[test_case(1; "one")]
    #[test_case(2; "two")]
    #[test_case(3; "three")]
    #[ntest::timeout(60000)]
    #[ignore = "another test runs it"]
    fn cases(_number: u8) {
        stray("eve");
    }

    #[rstest]
    #[timeout(LONG)]
    #[serial]
    #[should_panic(expected = "stopped")]
    #[ignore = "another test runs it"]
    fn panics_under_rstest() {
        stray("eve");
        panic!("stopped");
    }

    #[test]
    #[serial(inner_attrs = [ntest::timeout(60000)])]
    #[should_panic(expected = "stopped")]
    #[ignore = "another test runs it"]
    fn panics_inside_serial() {
        stray("eve");
        panic!("stopped");
    }

    #[test]
    #[serial(inner_attrs = [ntest::timeout(60000)])]
    #[ignore = "another test runs it"]
    fn errs() -> Result<(), String> {
        stray("eve");
        Err("its own".to_owned())
    }

    #[rstest]
    #[strict(focused)]
    #[ntest::timeout(60000)]
    #[ignore = "another test runs it"]
    fn focused(mailer: MailerDouble) {
        stray("elsewhere");
        mailer.send("eve");
        verify(&mailer).send("ada").never();
    }
}

#[strict]
mod orders {
    use super::*;

    #[rstest]
    #[timeout(LONG)]
    #[serial]
    #[ignore = "another test runs it"]
    fn rstest_timeout_serial() {
        stray("eve");
    }

    #[rstest]
    #[serial]
    #[timeout(LONG)]
    #[ignore = "another test runs it"]
    fn rstest_serial_timeout() {
        stray("eve");
    }

    #[serial]
    #[rstest]
    #[timeout(LONG)]
    #[ignore = "another test runs it"]
    fn serial_rstest_timeout() {
        stray("eve");
    }

    #[rstest]
    #[ntest::timeout(60000)]
    #[ignore = "another test runs it"]
    fn rstest_ntest() {
        stray("eve");
    }

    #[ntest::timeout(60000)]
    #[rstest]
    #[ignore = "another test runs it"]
    fn ntest_rstest() {
        stray("eve");
    }

    #[rstest]
    #[timeout(LONG)]
    #[ntest::timeout(60000)]
    #[ignore = "another test runs it"]
    fn rstest_timeout_ntest() {
        stray("eve");
    }

    #[test]
    #[ntest::timeout(60000)]
    #[ignore = "another test runs it"]
    fn test_ntest() {
        stray("eve");
    }

    #[ntest::timeout(60000)]
    #[test]
    #[ignore = "another test runs it"]
    fn ntest_test() {
        stray("eve");
    }

    #[test]
    #[ntest::timeout(60000)]
    #[serial]
    #[ignore = "another test runs it"]
    fn test_ntest_serial() {
        stray("eve");
    }

    #[test]
    #[serial]
    #[ntest::timeout(60000)]
    #[ignore = "another test runs it"]
    fn test_serial_ntest() {
        stray("eve");
    }

    #[test]
    #[serial(inner_attrs = [ntest::timeout(60000)])]
    #[ignore = "another test runs it"]
    fn test_inner_timeout() {
        stray("eve");
    }

    #[serial(inner_attrs = [ntest::timeout(60000)])]
    #[test]
    #[ignore = "another test runs it"]
    fn inner_timeout_test() {
        stray("eve");
    }

    #[rstest]
    #[serial(inner_attrs = [ntest::timeout(60000)])]
    #[ignore = "another test runs it"]
    fn rstest_inner_timeout() {
        stray("eve");
    }

    #[test]
    #[deadline(60000)]
    #[ignore = "another test runs it"]
    fn renamed_timeout() {
        stray("eve");
    }

    #[tokio::test]
    #[ntest::timeout(60000)]
    #[ignore = "another test runs it"]
    async fn tokio_ntest() {
        stray("eve");
    }

    #[ntest::timeout(60000)]
    #[tokio::test]
    #[ignore = "another test runs it"]
    async fn ntest_tokio() {
        stray("eve");
    }

    #[tokio::test]
    #[serial(inner_attrs = [ntest::timeout(60000)])]
    #[ignore = "another test runs it"]
    async fn tokio_inner_timeout() {
        stray("eve");
    }

    #[serial(inner_attrs = [ntest::timeout(60000)])]
    #[tokio::test]
    #[ignore = "another test runs it"]
    async fn inner_timeout_tokio() {
        stray("eve");
    }

    #[rstest]
    #[tokio::test]
    #[ntest::timeout(60000)]
    #[ignore = "another test runs it"]
    async fn rstest_tokio_ntest() {
        stray("eve");
    }

    #[rstest]
    #[timeout(LONG)]
    #[tokio::test]
    #[serial]
    #[ignore = "another test runs it"]
    async fn rstest_timeout_tokio_serial() {
        stray("eve");
    }
}

mod own_attribute {
    use super::*;

    #[strict]
    #[test]
    #[ntest::timeout(60000)]
    #[ignore = "another test runs it"]
    fn first() {
        stray("eve");
    }

    #[test]
    #[strict]
    #[ntest::timeout(60000)]
    #[ignore = "another test runs it"]
    fn between() {
        stray("eve");
    }

    #[test]
    #[ntest::timeout(60000)]
    #[strict]
    #[ignore = "another test runs it"]
    fn last() {
        stray("eve");
    }

    #[rstest]
    #[timeout(LONG)]
    #[serial]
    #[strict]
    #[ignore = "another test runs it"]
    fn below_rstest_and_serial() {
        stray("eve");
    }

    #[test]
    #[strict]
    #[serial(inner_attrs = [ntest::timeout(60000)])]
    #[ignore = "another test runs it"]
    fn above_an_inner_timeout() {
        stray("eve");
    }

    #[test]
    #[serial(inner_attrs = [ntest::timeout(60000)])]
    #[strict]
    #[ignore = "another test runs it"]
    fn below_an_inner_timeout() {
        stray("eve");
    }
}

#[strict(crate = ::doubles)]
mod with_a_path {
    use super::*;

    #[test]
    #[ntest::timeout(60000)]
    #[ignore = "another test runs it"]
    fn test_ntest() {
        stray("eve");
    }
}
