//! `#[strict]` beside the attributes of tokio and rstest, in any order.

use std::time::Duration;

use doubles::*;
use rstest::{fixture, rstest};

use crate::alone::failure_alone;
use crate::support::*;

const LONG: Duration = Duration::from_secs(60);

#[fixture]
fn mailer() -> MailerDouble {
    MailerDouble::new()
}

#[test]
fn the_check_comes_after_the_async_runtime_is_dropped() {
    failure_alone("harnesses::failing::above_tokio").mentions("send(to: \"at shutdown\")");
    failure_alone("harnesses::failing::below_tokio").mentions("send(to: \"at shutdown\")");
}

#[test]
fn a_task_cannot_hide_a_failure() {
    failure_alone("harnesses::failing::with_a_task_that_fails").mentions("It failed 1 call");
}

#[test]
fn fixtures_are_made_inside_the_test() {
    failure_alone("harnesses::failing::above_rstest").mentions("send(to: \"eve\")");
    failure_alone("harnesses::failing::below_rstest").mentions("send(to: \"eve\")");
}

#[test]
fn the_thread_of_a_timeout_is_the_tests() {
    for test in ["above_a_timeout", "below_a_timeout"] {
        failure_alone(&format!("harnesses::failing::{test}")).mentions("fixture").mentions("local");
    }
}

#[test]
fn a_case_that_should_panic_excuses_neither_itself_nor_another() {
    for case in ["case_1", "case_2"] {
        failure_alone(&format!("harnesses::failing::cases::{case}")).mentions("eve");
    }
}

#[strict]
#[fixture]
fn with_a_quota(mailer: MailerDouble) -> MailerDouble {
    stub(&mailer).quota().returns(3);
    mailer
}

#[strict]
#[rstest]
fn a_later_attribute_can_read_the_names_of_the_parameters(with_a_quota: MailerDouble) {
    assert_eq!(with_a_quota.quota(), 3);
}

#[strict]
#[rstest]
#[case("ada")]
#[case("bob")]
#[tokio::test]
async fn each_case_has_its_own_doubles(mailer: MailerDouble, #[case] to: &str) {
    mailer.send(to);

    verify(&mailer).send(any()).once();
}

#[strict]
#[rstest]
#[case::passing(2)]
#[should_panic(expected = "no such row")]
#[case::panicking(1)]
#[timeout(LONG)]
fn under_a_timeout_an_answer_may_give_the_expected_panic(#[case] id: u32, _mailer: MailerDouble) {
    let database = DatabaseDouble::new();
    stub(&database).load(any()).returns("ada".to_owned());
    stub(&database).load(1).answers(|_| panic!("no such row"));

    assert_eq!(database.load(id), "ada");
}

mod failing {
    use super::*;

    fn send_at_shutdown() {
        let mailer = MailerDouble::new();
        let farewell = OnDrop(move || mailer.send("at shutdown"));
        tokio::spawn(async move {
            let _held = farewell;
            std::future::pending::<()>().await;
        });
    }

    #[strict]
    #[tokio::test]
    #[ignore = "another test runs it"]
    async fn above_tokio() {
        send_at_shutdown();
    }

    #[tokio::test(flavor = "multi_thread")]
    #[strict]
    #[ignore = "another test runs it"]
    async fn below_tokio() {
        send_at_shutdown();
    }

    #[tokio::test(flavor = "multi_thread")]
    #[strict]
    #[ignore = "another test runs it"]
    async fn with_a_task_that_fails() {
        let pager = PagerDouble::new();
        _ = tokio::spawn(async move { pager.on_call().await }).await;
    }

    #[strict]
    #[rstest]
    #[ignore = "another test runs it"]
    fn above_rstest(mailer: MailerDouble) {
        mailer.send("eve");
    }

    #[rstest]
    #[strict]
    #[ignore = "another test runs it"]
    fn below_rstest(mailer: MailerDouble) {
        mailer.send("eve");
    }

    #[strict]
    #[rstest]
    #[timeout(LONG)]
    #[ignore = "another test runs it"]
    fn above_a_timeout(mailer: MailerDouble) {
        mailer.send("fixture");
        stray("local");
    }

    #[rstest]
    #[timeout(LONG)]
    #[strict]
    #[ignore = "another test runs it"]
    fn below_a_timeout(mailer: MailerDouble) {
        mailer.send("fixture");
        stray("local");
    }

    #[strict]
    #[rstest]
    #[should_panic]
    #[case(true)]
    #[case(false)]
    #[timeout(LONG)]
    #[ignore = "another test runs it"]
    fn cases(#[case] panics: bool) {
        stray("eve");
        assert!(!panics);
    }
}
