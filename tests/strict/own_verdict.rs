//! A test's own panic or `Err` comes first, and an expected panic excuses no fault.

use doubles::*;
use futures::executor::block_on;

use crate::alone::failure_alone;
use crate::failure::failure_of;
use crate::support::*;

const STRICT: &str = "this strict test";

#[test]
fn a_tests_own_panic_is_raised_in_place_of_its_faults() {
    let line = line!() + 4;
    let failure = failure_of(|| {
        strictly(|| {
            stray("eve");
            panic!("its own words");
        })
    });

    failure.reads("its own words");
    failure.is_at(line);
}

#[test]
fn a_tests_own_err_is_returned_but_an_ok_does_not_hide_a_fault() {
    #[strict]
    fn parse(text: &str) -> anyhow::Result<u8> {
        stray("eve");
        Ok(text.parse()?)
    }
    #[strict]
    async fn parse_later(text: &str) -> Result<u8, Box<dyn std::error::Error>> {
        stray("eve");
        Ok(text.parse()?)
    }

    assert_eq!(parse("x").unwrap_err().to_string(), "invalid digit found in string");
    assert_eq!(block_on(parse_later("x")).unwrap_err().to_string(), "invalid digit found in string");
    failure_of(|| parse("1")).mentions("eve");
    failure_of(|| block_on(parse_later("1"))).mentions("eve");
}

#[test]
fn the_faults_are_printed_beside_a_tests_own_panic_or_err() {
    failure_alone("own_verdict::failing::panics").mentions("its own words").mentions("send(to: \"eve\")");
    failure_alone("own_verdict::failing::errs").mentions("Error: \"its own\"").mentions("send(to: \"eve\")");
    failure_alone("own_verdict::failing::panics_after_a_worker_did")
        .mentions("Database::load was called")
        .mentions("Database::save panicked");
}

#[test]
fn a_failure_or_panic_that_reached_the_test_is_not_also_printed_as_a_fault() {
    failure_alone("own_verdict::failing::lacks_a_stub").mentions("no stub matches").lacks(STRICT);
    failure_alone("own_verdict::failing::has_an_answer_that_panics").mentions("no such row").lacks(STRICT);
}

#[test]
fn under_should_panic_a_fault_fails_the_test_and_the_output_says_why() {
    failure_alone("own_verdict::failing::expects_a_panic_and_strays")
        .mentions("It did panic, as `#[should_panic]` asks. It returns instead")
        .mentions("send(to: \"eve\")");
    failure_alone("own_verdict::failing::expects_a_panic_and_only_strays").mentions("eve").lacks("did panic");
    failure_alone("own_verdict::failing::expects_a_panic_in_vain").lacks(STRICT);
}

#[test]
fn a_failed_call_or_a_panic_on_another_thread_is_never_the_expected_panic() {
    failure_alone("own_verdict::failing::expects_a_panic_and_lacks_a_stub").mentions("It failed 1 call");
    failure_alone("own_verdict::failing::expects_a_panic_of_a_worker").mentions("Database::load panicked");
}

#[strict]
mod expected {
    use super::*;

    #[test]
    #[should_panic(expected = "its own words")]
    fn a_panic_of_the_test_meets_should_panic() {
        panic!("its own words");
    }

    #[test]
    #[should_panic(expected = "no such row")]
    fn a_panic_of_an_answer_on_the_tests_thread_meets_should_panic() {
        let database = DatabaseDouble::new();
        stub(&database).load(any()).answers(|_| panic!("no such row"));
        database.load(1);
    }

    #[should_panic = "off duty"]
    #[tokio::test]
    async fn a_staged_panic_meets_should_panic() {
        let pager = PagerDouble::new();
        stub(&pager).on_call().panics("off duty");
        pager.on_call().await;
    }

    #[test]
    #[cfg_attr(any(), should_panic)]
    fn no_panic_where_the_attribute_is_configured_away() {
        verify_no_other_calls(&MailerDouble::new());
    }
}

#[strict]
mod failing {
    use super::*;

    fn with_a_broken_answer() -> DatabaseDouble {
        let database = DatabaseDouble::new();
        stub(&database).load(1).answers(|_| panic!("no such row"));
        stub(&database).save(any()).answers(|_| panic!("read-only"));
        database
    }

    #[test]
    #[ignore = "another test runs it"]
    fn panics() {
        stray("eve");
        panic!("its own words");
    }

    #[test]
    #[ignore = "another test runs it"]
    fn errs() -> Result<(), String> {
        stray("eve");
        Err("its own")?
    }

    #[test]
    #[ignore = "another test runs it"]
    fn panics_after_a_worker_did() {
        let database = with_a_broken_answer();
        swallow(|| database.load(2));
        swallow(|| database.save("ada"));
        panic!("{}", String::from("its own words"));
    }

    #[test]
    #[ignore = "another test runs it"]
    fn lacks_a_stub() {
        DatabaseDouble::new().load(1);
    }

    #[test]
    #[ignore = "another test runs it"]
    fn has_an_answer_that_panics() {
        with_a_broken_answer().load(1);
    }

    #[test]
    #[ignore = "another test runs it"]
    #[should_panic(expected = "its own words")]
    fn expects_a_panic_and_strays() {
        stray("eve");
        panic!("its own words");
    }

    #[test]
    #[ignore = "another test runs it"]
    #[cfg_attr(all(), should_panic)]
    fn expects_a_panic_and_only_strays() {
        stray("eve");
    }

    #[test]
    #[ignore = "another test runs it"]
    #[should_panic]
    fn expects_a_panic_in_vain() {}

    #[tokio::test]
    #[ignore = "another test runs it"]
    #[should_panic]
    async fn expects_a_panic_and_lacks_a_stub() {
        PagerDouble::new().on_call().await;
    }

    #[test]
    #[ignore = "another test runs it"]
    #[should_panic]
    fn expects_a_panic_of_a_worker() {
        let database = with_a_broken_answer();
        std::thread::spawn(move || database.load(1)).join().unwrap();
    }
}
