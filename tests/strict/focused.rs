//! `#[strict(focused)]`: which commands it watches, and which attribute decides for a test.

use doubles::*;
use futures::executor::block_on;

use crate::alone::failure_alone;
use crate::failure::{Failure, failure_of};
use crate::support::*;

#[double]
trait Cache {
    fn put<T: std::fmt::Debug + PartialEq + Send + 'static>(&self, value: T);
    fn warm(size: u8);
    fn evict();
}

/// Runs a closure as a focused test.
#[strict(focused)]
fn in_focus<T>(test: impl FnOnce() -> T) -> T {
    test()
}

/// Runs a closure as a focused test, which must get to its end and fail there.
#[track_caller]
fn focused_faults_of<T>(test: impl FnOnce() -> T) -> Failure {
    let failure = failure_of(|| in_focus(test));
    failure.mentions("this strict test ended with calls that it did not account for");
    failure
}

/// Passes in a focused test, and fails in a fully strict test for `ping(number: 7)`.
fn verifies_a_detail() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    mailer.ping(7);
    verify(&mailer).send("ada").once();
}

#[test]
fn only_a_method_that_was_verified_on_that_double_is_watched() {
    focused_faults_of(|| {
        let mailer = MailerDouble::new();
        mailer.send("ada");
        mailer.send("eve");
        mailer.ping(7);
        stray("on another double");
        verify(&mailer).send("ada").once();
    })
    .mentions("send(to: \"eve\")")
    .mentions("This test is focused")
    .lacks("ping")
    .lacks("on another double");
}

#[test]
fn any_matchers_and_any_count_bring_a_method_into_focus_for_earlier_and_later_calls() {
    let checks: [fn(&MailerDouble); 3] = [
        |mailer| verify(mailer).send("bob").never(),
        |mailer| drop(verify(mailer).send("bob").times(0..)),
        |mailer| drop(verify(mailer).send(that!(|to| to.is_empty())).times(..=2)),
    ];
    for check in checks {
        focused_faults_of(|| {
            let mailer = MailerDouble::new();
            mailer.send("before");
            check(&mailer.clone());
            mailer.send("after");
        })
        .mentions("before")
        .mentions("after");
    }
}

#[test]
#[strict(focused)]
fn a_stub_does_not_bring_a_method_into_focus() {
    let mailer = MailerDouble::new();
    stub(&mailer).ping(any()).returns(());

    mailer.ping(7);

    verify(&mailer).send(any()).never();
}

#[test]
fn a_generic_method_is_one_method_whatever_its_types() {
    focused_faults_of(|| {
        let cache = CacheDouble::new();
        cache.put(1_u8);
        cache.put('x');
        verify(&cache).put::<u8>(1).once();
    })
    .mentions("'x'");
}

#[test]
fn a_command_that_ran_its_default_body_counts_as_a_call_of_itself() {
    focused_faults_of(|| {
        let mailer = MailerDouble::new();
        mailer.send_twice("ada");
        mailer.send_twice("eve");
        verify(&mailer).send_twice("ada").once();
    })
    .mentions("send_twice(to: \"eve\")")
    .lacks("send(to:");
}

#[test]
fn the_commands_that_a_default_body_sent_are_watched_as_their_own_method() {
    focused_faults_of(|| {
        let mailer = MailerDouble::new();
        mailer.send_twice("eve");
        verify(&mailer).send("ada").never();
    })
    .mentions("send(to: \"eve\")")
    .lacks("send_twice(to:");
}

#[test]
fn a_method_stays_in_focus_after_clear_calls() {
    focused_faults_of(|| {
        let mailer = MailerDouble::new();
        mailer.send("ada");
        verify(&mailer).send("ada").once();
        clear_calls(&mailer);
        mailer.send("eve");
    })
    .mentions("send(to: \"eve\")");
}

#[test]
fn a_method_with_no_receiver_is_watched_once_it_is_verified() {
    focused_faults_of(|| {
        let statics = CacheDouble::statics();
        CacheDouble::warm(1);
        CacheDouble::warm(2);
        CacheDouble::evict();
        verify(&statics).warm(1).once();
    })
    .mentions("warm(size: 2)")
    .lacks("evict");
}

#[test]
fn a_failed_call_is_a_fault_out_of_focus() {
    focused_faults_of(|| {
        let mailer = MailerDouble::new();
        swallow(|| mailer.quota());
    })
    .mentions("It failed 1 call");
}

#[test]
fn a_swallowed_panic_is_a_fault_out_of_focus() {
    focused_faults_of(|| {
        let mailer = MailerDouble::new();
        stub(&mailer).ping(any()).answers(|_| panic!("no echo"));
        swallow(|| mailer.ping(1));
    })
    .mentions("Mailer::ping panicked");
}

#[test]
fn a_queued_stub_with_calls_left_is_a_fault_out_of_focus() {
    focused_faults_of(|| stub(&MailerDouble::new()).ping(any()).for_calls(2).returns(()))
        .mentions("2 calls left");
}

#[test]
#[strict(focused)]
fn verify_no_other_calls_still_sees_every_method() {
    let mailer = MailerDouble::new();
    mailer.ping(7);
    verify(&mailer).send(any()).never();

    failure_of(|| verify_no_other_calls(&mailer)).mentions("ping(number: 7)");
}

#[test]
#[strict(focused)]
fn an_allowance_an_open_count_and_a_transcript_account_for_a_method_in_focus() {
    let [allowed, open, transcribed] = [(); 3].map(|()| MailerDouble::new());
    allow_other_calls(&allowed);
    verify(&allowed).send("ada").never();
    verify(&open).send(any()).times(0..);
    verify(&transcribed).send("ada").never();

    for mailer in [&allowed, &open, &transcribed] {
        mailer.send("bob");
    }

    assert_eq!(transcript(&transcribed), "send(to: \"bob\")\n");
}

#[test]
fn an_async_function_can_be_focused() {
    #[strict(focused)]
    async fn pages(names: &[&str]) {
        let pager = PagerDouble::new();
        for name in names {
            pager.page(name).await;
        }
        stray("bob");
        verify(&pager).page("ada").once();
    }

    block_on(pages(&["ada"]));
    failure_of(|| block_on(pages(&["ada", "eve"]))).mentions("page(who: \"eve\")").lacks("bob");
}

#[test]
#[strict(focused)]
#[should_panic(expected = "stopped")]
fn an_expected_panic_passes_beside_commands_out_of_focus() {
    verifies_a_detail();
    panic!("stopped");
}

#[test]
fn an_expected_panic_does_not_excuse_a_command_in_focus() {
    failure_alone("focused::expects_a_panic").mentions("It did panic").mentions("send(to: \"eve\")");
}

#[test]
#[strict(focused)]
#[should_panic(expected = "stopped")]
#[ignore = "another test runs it"]
fn expects_a_panic() {
    let mailer = MailerDouble::new();
    mailer.send("eve");
    verify(&mailer).send("ada").never();
    panic!("stopped");
}

#[test]
fn a_strict_function_that_a_test_calls_leaves_the_check_to_the_test() {
    in_focus(|| strictly(verifies_a_detail));
    faults_of(|| in_focus(verifies_a_detail)).mentions("ping(number: 7)");
}

#[test]
#[strict(focused, crate = crate::macro_made::kit)]
fn focused_may_come_before_the_crates_path() {
    verifies_a_detail();
}

#[strict(crate = crate::macro_made::kit, focused,)]
mod with_a_path {
    #[test]
    fn focused_may_come_after_the_crates_path() {
        super::verifies_a_detail();
    }
}

#[test]
fn a_nearer_strict_attribute_wins_over_a_focused_module() {
    for test in [
        "own_attribute_first",
        "own_attribute_between",
        "own_attribute_last_and_renamed",
        "own_attribute_in_cfg_attr::case_1",
        "one_case::case_1_with_own_attribute",
        "inner::nested::follows_the_inner_module",
    ] {
        failure_alone(&format!("focused::in_a_focused_module::{test}")).mentions("ping(number: 7)");
    }
}

#[test]
fn a_strict_module_stays_in_force_where_no_focused_attribute_is_nearer() {
    for test in [
        "one_case::case_2_without",
        "own_attribute_configured_away",
        "inner::differs_from_the_inner_module",
        "configured_away::follows_the_outer_module",
    ] {
        failure_alone(&format!("focused::in_a_strict_module::{test}")).mentions("ping(number: 7)");
    }
}

/// The tests that are not ignored pass because they are focused.
#[strict]
mod in_a_strict_module {
    use doubles::strict as renamed;

    use super::*;

    #[strict(focused)]
    #[test]
    fn own_attribute_first() {
        verifies_a_detail();
    }

    #[tokio::test]
    #[doubles::strict(focused)]
    #[allow(clippy::unused_async)]
    async fn own_attribute_between() {
        verifies_a_detail();
    }

    #[test]
    #[renamed(focused)]
    fn own_attribute_last_and_renamed() {
        verifies_a_detail();
    }

    #[rstest::rstest]
    #[case(1)]
    #[cfg_attr(all(), strict(focused))]
    fn own_attribute_in_cfg_attr(#[case] _number: u8) {
        verifies_a_detail();
    }

    #[rstest::rstest]
    #[strict(focused)]
    #[case::with_own_attribute(1)]
    #[ignore = "another test runs it"]
    #[case::without(2)]
    #[tokio::test]
    async fn one_case(#[case] _number: u8) {
        verifies_a_detail();
    }

    #[test]
    #[cfg_attr(any(), strict(focused))]
    #[ignore = "another test runs it"]
    fn own_attribute_configured_away() {
        verifies_a_detail();
    }

    #[cfg_attr(all(), renamed(focused))]
    mod inner {
        use super::*;

        mod nested {
            #[test]
            fn follows_the_inner_module() {
                super::verifies_a_detail();
            }
        }

        #[test]
        #[strict]
        #[ignore = "another test runs it"]
        fn differs_from_the_inner_module() {
            verifies_a_detail();
        }
    }

    #[cfg_attr(any(), strict(focused))]
    mod configured_away {
        #[test]
        #[ignore = "another test runs it"]
        fn follows_the_outer_module() {
            super::verifies_a_detail();
        }
    }
}

/// The tests that are not ignored pass because they are focused.
#[strict(focused)]
mod in_a_focused_module {
    use doubles::strict as renamed;

    use super::*;

    #[strict]
    #[test]
    #[ignore = "another test runs it"]
    fn own_attribute_first() {
        verifies_a_detail();
    }

    #[tokio::test]
    #[doubles::strict]
    #[allow(clippy::unused_async)]
    #[ignore = "another test runs it"]
    async fn own_attribute_between() {
        verifies_a_detail();
    }

    #[test]
    #[ignore = "another test runs it"]
    #[renamed]
    fn own_attribute_last_and_renamed() {
        verifies_a_detail();
    }

    #[rstest::rstest]
    #[case(1)]
    #[cfg_attr(all(), strict)]
    #[ignore = "another test runs it"]
    fn own_attribute_in_cfg_attr(#[case] _number: u8) {
        verifies_a_detail();
    }

    #[rstest::rstest]
    #[strict]
    #[ignore = "another test runs it"]
    #[case::with_own_attribute(1)]
    #[case::without(2)]
    #[tokio::test]
    async fn one_case(#[case] _number: u8) {
        verifies_a_detail();
    }

    #[test]
    #[cfg_attr(any(), strict)]
    fn own_attribute_configured_away() {
        verifies_a_detail();
    }

    #[cfg_attr(all(), renamed)]
    mod inner {
        use super::*;

        mod nested {
            #[test]
            #[ignore = "another test runs it"]
            fn follows_the_inner_module() {
                super::verifies_a_detail();
            }
        }

        #[test]
        #[strict(focused)]
        fn differs_from_the_inner_module() {
            verifies_a_detail();
        }
    }

    #[cfg_attr(any(), strict)]
    mod configured_away {
        #[test]
        fn follows_the_outer_module() {
            super::verifies_a_detail();
        }
    }
}
