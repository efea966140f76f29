//! What a strict test cannot see: a test for each row of that table in the reference, in the table's order.
//!
//! Each test first shows a mistake that passes, and then, where the row has a cure, that the cure catches it.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::channel;
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use doubles::*;

use crate::alone::{failure_alone, passes_alone};
use crate::failure::{failure_of, on_another_thread};
use crate::support::*;

const LONG: Duration = Duration::from_secs(60);

type Saved = Result<(), String>;

#[double]
trait Orders {
    fn place(&self, item: &str) -> u64;
    fn save(&self, item: &str) -> Saved;
    fn price(&self, item: &str) -> u32;
    fn cancel(&self, id: u64) -> Result<(), String>;
    fn log_in(&self, #[double(opaque)] password: &str);
    fn ship(&self, items: Arc<Mutex<Vec<u8>>>);
    fn ids(&self) -> Box<dyn Iterator<Item = u64> + Send>;
    #[double(skip)]
    fn audit(&self) {
        panic!("no audit");
    }
    fn cancel_or_log_in(&self, id: u64) {
        if let Err(panic) = catch_unwind(AssertUnwindSafe(|| self.cancel(id))) {
            self.log_in("again");
            resume_unwind(panic);
        }
    }
}

#[double]
trait MarkedOrders {
    #[double(command)]
    fn place(&self, item: &str) -> u64;
    #[double(command)]
    fn save(&self, item: &str) -> Saved;
    fn log_in(&self, #[double(seen_as = |password| -> usize { password.len() })] password: &str);
    fn ship(
        &self,
        #[double(seen_as = |items| -> Vec<u8> { items.lock().unwrap().clone() })] items: Arc<Mutex<Vec<u8>>>,
    );
}

#[double]
trait Alarm {
    fn ring(times: u8);
    fn volume() -> u8;
}

fn on_paused_runtime<T>(test: impl Future<Output = T>) -> T {
    tokio::runtime::Builder::new_current_thread()
        .enable_time()
        .start_paused(true)
        .build()
        .unwrap()
        .block_on(test)
}

/// Spawns a task that sends a mail to Eve after `delay`, and gives the double that gets the mail.
fn mail_from_a_task(delay: Duration) -> MailerDouble {
    let mailer = MailerDouble::new();
    let handed_over = mailer.clone();
    tokio::spawn(async move {
        tokio::time::sleep(delay).await;
        handed_over.send("eve");
    });
    mailer
}

#[test]
fn a_write_that_returns_a_value_is_unseen_until_it_is_marked_as_a_command() {
    strictly(|| {
        let orders = OrdersDouble::new();
        stub(&orders).place(any()).returns(7);
        orders.place("stray");
    });

    faults_of(|| {
        let orders = MarkedOrdersDouble::new();
        stub(&orders).place(any()).returns(7);
        orders.place("stray");
    })
    .mentions("place(item: \"stray\")");
}

#[test]
fn a_write_whose_result_is_an_alias_is_unseen_until_it_is_marked_as_a_command() {
    strictly(|| {
        let orders = OrdersDouble::new();
        stub(&orders).save(any()).returns(Ok(()));
        orders.save("stray").unwrap();
    });

    faults_of(|| {
        let orders = MarkedOrdersDouble::new();
        stub(&orders).save(any()).returns(Ok(()));
        orders.save("stray").unwrap();
    })
    .mentions("save(item: \"stray\")");
}

#[test]
fn a_lasting_stub_that_the_call_misses_is_unseen_but_a_queued_stub_is_a_fault() {
    let cancel = |orders: &OrdersDouble| {
        assert_eq!(orders.cancel(1), Ok(()));
        verify(orders).cancel(1).once();
    };

    strictly(|| {
        let orders = OrdersDouble::new();
        stub(&orders).cancel(2).returns(Err("refused".to_owned()));
        cancel(&orders);
    });

    faults_of(|| {
        let orders = OrdersDouble::new();
        stub(&orders).cancel(2).for_one_call().returns(Err("refused".to_owned()));
        cancel(&orders);
    })
    .mentions("1 call left");
}

#[test]
fn a_wrong_argument_to_a_query_is_unseen_under_a_stub_for_any_argument() {
    strictly(|| {
        let orders = OrdersDouble::new();
        stub(&orders).price(any()).returns(3);
        assert_eq!(orders.price("wrong"), 3);
    });

    faults_of(|| {
        let orders = OrdersDouble::new();
        stub(&orders).price("tea").returns(3);
        swallow(|| orders.price("wrong"));
    })
    .mentions("no stub matches");
}

#[test]
fn a_command_that_is_out_of_focus_or_allowed_is_unseen() {
    #[strict(focused)]
    fn focused() {
        stray("eve");
    }

    focused();
    strictly(|| {
        let mailer = MailerDouble::new();
        allow_other_calls(&mailer);
        mailer.send("eve");
    });

    faults_of(|| stray("eve")).mentions("eve");
}

#[test]
#[strict]
fn a_wrong_order_of_commands_is_unseen_without_in_order() {
    let mailer = MailerDouble::new();
    mailer.send("second");
    mailer.send("first");

    let receipts = [verify(&mailer).send("first").once(), verify(&mailer).send("second").once()];

    failure_of(|| in_order(receipts)).mentions("order");
}

#[test]
#[strict]
fn a_command_to_a_managed_double_is_unseen_except_in_the_state_that_it_leaves() {
    let database = DatabaseDouble::new();
    let saved = Arc::new(Mutex::new(Vec::new()));
    let rows = Arc::clone(&saved);
    stub(&database).save(any()).answers(move |name| rows.lock().unwrap().push(name.to_owned()));

    database.save("stray");

    assert_eq!(*saved.lock().unwrap(), ["stray"]);
}

#[test]
fn a_task_that_never_ran_is_unseen_until_the_test_waits_with_within_async() {
    strictly(|| on_paused_runtime(async { drop(mail_from_a_task(Duration::ZERO)) }));

    failure_of(|| {
        on_paused_runtime(async {
            let mailer = mail_from_a_task(Duration::ZERO);
            verify(&mailer).send(any()).within_async(LONG).never().await;
        });
    })
    .mentions("eve");
}

#[tokio::test]
#[strict]
async fn within_blocks_the_task_that_would_send_and_so_never_passes() {
    let mailer = mail_from_a_task(Duration::ZERO);

    verify(&mailer).send(any()).within(Duration::from_millis(20)).never();

    verify(&mailer).send("eve").within_async(LONG).once().await;
}

#[test]
fn a_command_that_a_thread_sends_after_the_test_is_unseen_until_the_test_joins_that_thread() {
    let start_worker = || {
        let mailer = MailerDouble::new();
        let (go, wait) = channel::<()>();
        let worker = thread::spawn(move || {
            _ = wait.recv();
            mailer.send("eve");
        });
        move || {
            drop(go);
            worker.join().unwrap();
        }
    };

    let finish_worker = strictly(start_worker);
    finish_worker();

    faults_of(|| start_worker()()).mentions("eve");
}

#[test]
fn under_a_paused_clock_within_async_measures_real_time() {
    let hour = Duration::from_secs(3600);

    strictly(|| {
        on_paused_runtime(async {
            verify(&mail_from_a_task(hour)).send("eve").within_async(LONG).once().await;
        });
    });

    failure_of(|| {
        on_paused_runtime(async {
            let mailer = mail_from_a_task(hour);
            tokio::time::sleep(LONG).await;
            verify(&mailer).send("eve").once();
        });
    })
    .mentions("Mailer::send");
}

#[test]
#[strict]
fn one_call_satisfies_every_verify_that_matches_it() {
    let mailer = MailerDouble::new();
    mailer.send("ada");

    verify(&mailer).send("ada").once();
    verify(&mailer).send("ada").once();

    failure_of(|| verify(&mailer).send("ada").times(2)).mentions("Mailer::send");
}

#[test]
fn an_open_count_goes_on_covering_a_method_after_clear_calls() {
    let with_check = |check: fn(&MailerDouble)| {
        let mailer = MailerDouble::new();
        mailer.send("ada");
        check(&mailer);
        clear_calls(&mailer);
        mailer.send("eve");
    };

    strictly(|| with_check(|mailer| drop(verify(mailer).send(any()).times(1..))));

    faults_of(|| with_check(|mailer| drop(verify(mailer).send("ada").times(1..)))).mentions("eve");
}

#[test]
fn a_transcript_accounts_for_what_it_showed() {
    faults_of(|| {
        let mailer = MailerDouble::new();
        mailer.send("ada");
        assert_eq!(transcript(&mailer), "send(to: \"ada\")\n");
        failure_of(|| verify_no_other_calls(&mailer)).mentions("ada");
        mailer.send("eve");
    })
    .mentions("eve")
    .lacks("ada");
}

#[test]
fn a_clearing_accounts_for_every_fault_before_it_and_none_after() {
    faults_of(|| {
        let mailer = MailerDouble::new();
        stub(&mailer).ping(any()).answers(|_| panic!("no echo"));
        swallow(|| mailer.ping(1));
        swallow(|| mailer.quota());
        clear_calls(&mailer);
        mailer.send("eve");
    })
    .mentions("eve")
    .lacks("ping")
    .lacks("quota");
}

#[test]
#[strict]
fn a_wrong_argument_that_is_opaque_is_unseen_until_it_has_seen_as() {
    let (orders, marked) = (OrdersDouble::new(), MarkedOrdersDouble::new());
    orders.log_in("");
    marked.log_in("");

    verify(&orders).log_in(any()).once();

    failure_of(|| verify(&marked).log_in(6).once()).mentions("log_in");
    verify(&marked).log_in(0).once();
}

#[test]
#[strict]
fn an_argument_that_is_shared_state_is_seen_as_it_is_at_the_check_until_it_has_seen_as() {
    let (orders, marked) = (OrdersDouble::new(), MarkedOrdersDouble::new());
    let items = Arc::new(Mutex::new(Vec::new()));
    orders.ship(Arc::clone(&items));
    marked.ship(Arc::clone(&items));
    items.lock().unwrap().push(1);

    verify(&orders).ship(that!(|items| items.lock().unwrap().len() == 1)).once();

    verify(&marked).ship(that!(|items| items.is_empty())).once();
}

#[test]
#[strict]
fn a_command_that_a_fake_sends_to_itself_is_unseen_except_in_the_fakes_state() {
    let sent = Mutex::new(Vec::new());
    let mailer = MailerDouble::new();
    let backed = mailer.backed_by(OnSend(|to: &str| sent.lock().unwrap().push(to.to_owned())));

    backed.send_twice("ada");

    verify(&mailer).send_twice("ada").once();
    verify(&mailer).send(any()).never();
    assert_eq!(*sent.lock().unwrap(), ["ada", "ada"]);
}

#[test]
fn a_test_that_a_macro_writes_is_not_strict_without_its_own_attribute() {
    passes_alone("blind_spots::ignored::written_by_a_macro");

    failure_alone("blind_spots::ignored::written_by_a_macro_and_marked").mentions("eve");
}

#[test]
fn a_test_whose_attribute_is_renamed_is_not_strict_without_its_own_attribute() {
    passes_alone("blind_spots::ignored::renamed");

    failure_alone("blind_spots::ignored::renamed_and_marked").mentions("eve");
}

#[test]
fn a_double_made_elsewhere_that_the_test_only_calls_or_never_sees_is_not_judged() {
    let earlier = MailerDouble::new();

    strictly(|| {
        earlier.send("ada");
        on_another_thread(|| stray("bob"));
    });

    failure_of(|| verify_no_other_calls(&earlier)).mentions("ada");
}

#[test]
fn a_double_that_the_test_makes_and_hands_to_another_thread_is_judged() {
    faults_of(|| {
        let mailer = MailerDouble::new();
        on_another_thread(move || mailer.send("eve"));
    })
    .mentions("eve");
}

#[test]
fn a_double_that_tests_share_is_judged_by_the_first_alone() {
    let shared = strictly(MailerDouble::new);
    let second_test = |mailer: &MailerDouble| {
        stub(mailer).quota().returns(1);
        mailer.send("eve");
    };

    strictly(|| second_test(&shared));

    faults_of(|| second_test(&MailerDouble::new())).mentions("eve");
}

#[test]
#[strict]
fn a_verify_that_fails_on_a_thread_that_nobody_joins_is_unseen() {
    let mailer = MailerDouble::new();

    swallow(|| verify(&mailer).send("ada").once());

    failure_of(|| verify(&mailer).send("ada").once()).mentions("Mailer::send");
}

#[test]
fn a_panic_in_code_that_the_double_is_not_running_is_unseen_until_its_thread_is_joined() {
    let broken_uses: [fn(&OrdersDouble); 2] = [|orders| orders.audit(), |orders| _ = orders.ids().next()];
    for broken_use in broken_uses {
        let start_worker = || {
            let orders = OrdersDouble::new();
            stub(&orders).ids().answers(|| Box::new(std::iter::from_fn(|| panic!("no ids"))));
            thread::spawn(move || broken_use(&orders))
        };

        strictly(|| drop(start_worker().join()));

        failure_of(|| strictly(|| start_worker().join().unwrap())).mentions("unwrap");
    }
}

#[test]
fn under_should_panic_a_swallowed_panic_of_an_answer_is_unseen_without_expected() {
    passes_alone("blind_spots::ignored::expects_any_panic");

    failure_alone("blind_spots::ignored::expects_certain_words").mentions("did not contain expected string");
}

/// `Alarm`'s statics must be free at the start, so this one test covers both of the rows about statics.
#[test]
fn a_method_with_no_receiver_on_a_worker_reaches_whichever_test_holds_the_statics() {
    strictly(|| swallow(|| AlarmDouble::ring(1)));

    faults_of(|| {
        let _statics = AlarmDouble::statics();
        on_another_thread(|| AlarmDouble::ring(1));
    })
    .mentions("ring(times: 1)");

    strictly(|| {
        let statics = AlarmDouble::statics();
        stub(&statics).volume().returns(7);
        let other_test = || strictly(|| on_another_thread(AlarmDouble::volume));
        assert_eq!(on_another_thread(other_test), 7);
    });
}

#[test]
fn a_harness_that_exits_after_the_body_skips_the_check_unless_only_the_body_is_strict() {
    passes_alone("blind_spots::ignored::exits_after_its_body");

    failure_alone("blind_spots::exits_after_a_strict_body").mentions("eve");
}

/// What a harness that forks does in the child process.
fn as_a_forked_child(body: fn()) {
    body();
    std::process::exit(0);
}

#[test]
#[ignore = "another test runs it"]
fn exits_after_a_strict_body() {
    as_a_forked_child(|| strictly(|| stray("eve")));
}

#[test]
fn an_answer_that_catches_a_wanted_panic_and_then_panics_itself_is_not_blamed() {
    let start_worker = || {
        let (database, mailer) = (DatabaseDouble::new(), MailerDouble::new());
        stub(&mailer).quota().panics("wanted");
        stub(&database).load(any()).answers(move |_| {
            _ = catch_unwind(AssertUnwindSafe(|| mailer.quota()));
            panic!("a bug in the answer")
        });
        thread::spawn(move || database.load(1))
    };

    strictly(|| drop(start_worker().join()));

    failure_of(|| strictly(|| start_worker().join().unwrap())).mentions("unwrap");
}

#[test]
fn a_default_body_that_raises_a_wanted_panic_again_after_a_command_is_blamed_until_clear_calls() {
    let cancel = || {
        let orders = OrdersDouble::new();
        stub(&orders).cancel(any()).panics("wanted");
        swallow(|| orders.cancel_or_log_in(1));
        verify(&orders).cancel(1).once();
        verify(&orders).log_in(any()).once();
        orders
    };

    faults_of(cancel).mentions("Orders::cancel_or_log_in panicked");

    strictly(|| clear_calls(&cancel()));
}

/// Each of these tests has a mistake, and runs in a process of its own.
#[strict]
mod ignored {
    use tokio::test as check;

    use super::*;

    macro_rules! write {
        ($test:item) => {
            $test
        };
    }

    write! {
        #[test]
        #[ignore = "another test runs it"]
        fn written_by_a_macro() {
            stray("eve");
        }
    }

    write! {
        #[test]
        #[strict]
        #[ignore = "another test runs it"]
        fn written_by_a_macro_and_marked() {
            stray("eve");
        }
    }

    #[check]
    #[ignore = "another test runs it"]
    async fn renamed() {
        stray("eve");
    }

    #[check]
    #[strict]
    #[ignore = "another test runs it"]
    async fn renamed_and_marked() {
        stray("eve");
    }

    /// A task swallows an answer's panic, and the test then panics for want of the task's result.
    async fn lose_a_task() {
        let pager = PagerDouble::new();
        stub(&pager).on_call().answers(|| panic!("a bug in the answer"));
        let name = tokio::spawn(async move { pager.on_call().await }).await;
        assert!(name.is_ok(), "the task is lost");
    }

    #[tokio::test]
    #[should_panic]
    #[ignore = "another test runs it"]
    async fn expects_any_panic() {
        lose_a_task().await;
    }

    #[tokio::test]
    #[should_panic(expected = "off duty")]
    #[ignore = "another test runs it"]
    async fn expects_certain_words() {
        lose_a_task().await;
    }

    #[test]
    #[ignore = "another test runs it"]
    fn exits_after_its_body() {
        as_a_forked_child(|| stray("eve"));
    }
}
