//! Which doubles a strict test judges, and when.

use std::sync::mpsc::{Sender, TryRecvError, channel};

use doubles::*;
use futures::{FutureExt, executor::block_on, future::BoxFuture};

use crate::failure::{failure_of, on_another_thread};
use crate::support::*;

#[double]
trait Factory {
    fn mailer(&self) -> MailerDouble;
    fn keep(&self, job: Job);
    fn detach(&self) -> BoxFuture<'static, u8>;
}

struct Job(#[allow(dead_code, reason = "it is only dropped")] Sender<()>);

#[test]
fn a_double_is_judged_once_whether_it_was_dropped_leaked_or_is_still_in_use() {
    let mut kept = None;

    faults_of(|| {
        stray("dropped");
        leak(MailerDouble::new()).send("leaked");
        kept.insert(MailerDouble::new()).send("kept");
    })
    .reads(
        r#"
        this strict test ended with calls that it did not account for

        MailerDouble, made at FILE:LINE
        It received 1 command that no `verify` matched:
          Mailer::send(to: "dropped")
        If that is right, add:
          verify(&mailer).send("dropped").once();

        MailerDouble, made at FILE:LINE
        It received 1 command that no `verify` matched:
          Mailer::send(to: "leaked")
        If that is right, add:
          verify(&mailer).send("leaked").once();

        MailerDouble, made at FILE:LINE
        It received 1 command that no `verify` matched:
          Mailer::send(to: "kept")
        If that is right, add:
          verify(&mailer).send("kept").once();

        If a double's commands do not matter here, write `allow_other_calls(&mailer)`.
        "#,
    );

    strictly(|| {
        let kept = kept.unwrap();
        kept.send("in a second test");
        verify(&kept).send("kept").once();
    });
}

#[test]
fn a_double_that_is_dropped_on_another_thread_is_judged() {
    faults_of(|| {
        let mailer = MailerDouble::new();
        on_another_thread(move || mailer.send("eve"));
    })
    .mentions("eve");
}

#[test]
fn the_end_of_a_test_waits_for_a_double_that_another_thread_is_dropping() {
    #[double]
    trait Sink {
        fn put(&self, value: Slow);
    }
    /// Its `Debug` lets the test go on to its end, and takes a while longer.
    struct Slow(Sender<()>);
    impl std::fmt::Debug for Slow {
        fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            self.0.send(()).unwrap();
            std::thread::sleep(std::time::Duration::from_millis(20));
            out.write_str("Slow")
        }
    }

    faults_of(|| {
        let (sink, (sender, printing)) = (SinkDouble::new(), channel());
        sink.put(Slow(sender));
        std::thread::spawn(move || drop(sink));
        printing.recv().unwrap();
    })
    .mentions("put(value: Slow)");
}

#[test]
fn a_double_made_in_an_answer_belongs_to_the_test_on_any_thread() {
    faults_of(|| {
        let factory = FactoryDouble::new();
        stub(&factory).mailer().answers(MailerDouble::new);
        on_another_thread(|| factory.mailer().send("eve"));
    })
    .mentions("eve");
    faults_of(|| {
        let pager = PagerDouble::new();
        stub(&pager).on_call().answers_async(|| async {
            stray("eve");
            String::new()
        });
        on_another_thread(|| block_on(pager.on_call()));
    })
    .mentions("eve");
}

#[test]
fn a_double_made_elsewhere_joins_the_first_test_that_stubs_or_checks_it() {
    let uses: [fn(&MailerDouble); 4] = [
        |mailer| stub(mailer).quota().returns(1),
        |mailer| verify(mailer).ping(any()).never(),
        verify_no_other_calls,
        |mailer| assert_eq!(transcript(mailer), ""),
    ];
    for use_it in uses {
        let mailer = MailerDouble::new();
        strictly(|| drop(mailer.clone()));
        faults_of(|| {
            use_it(&mailer);
            mailer.send("eve");
        })
        .mentions("eve");
    }
}

#[test]
fn a_double_made_elsewhere_joins_the_test_in_which_its_call_fails_or_panics() {
    let (failing, panicking) = (DatabaseDouble::new(), DatabaseDouble::new());
    stub(&panicking).load(any()).answers(|_| panic!("no such row"));

    faults_of(|| failure_of(|| failing.load(1))).mentions("no stub matches");
    faults_of(|| failure_of(|| panicking.load(1))).mentions("Database::load panicked");
}

#[test]
fn a_test_is_not_blamed_for_a_double_of_another_that_runs_beside_it() {
    faults_of(|| {
        let mailer = MailerDouble::new();
        on_another_thread(|| {
            strictly(|| {
                stub(&mailer).quota().returns(1);
                mailer.send("eve");
            });
        });
    })
    .mentions("eve");
}

#[test]
fn a_test_leaves_nothing_behind_on_its_thread() {
    failure_of(|| strictly(|| panic!("the first test")));
    stray("between tests");

    faults_of(|| stray("eve")).lacks("between");
}

#[test]
fn being_strict_keeps_no_double_and_no_argument_alive() {
    faults_of(|| {
        let (factory, (sender, receiver)) = (FactoryDouble::new(), channel());
        factory.keep(Job(sender));

        drop(factory);

        assert_eq!(receiver.try_recv(), Err(TryRecvError::Disconnected));
    })
    .mentions("Factory::keep");
}

#[test]
fn a_suspended_answer_keeps_no_double_alive_and_its_panic_is_still_a_fault() {
    let test = || {
        let (factory, (sender, receiver)) = (FactoryDouble::new(), channel());
        factory.keep(Job(sender));
        verify(&factory).keep(any()).once();
        stub(&factory).detach().answers_async(|| async {
            futures::pending!();
            panic!("too late")
        });
        let mut suspended = factory.detach();
        assert_eq!((&mut suspended).now_or_never(), None);

        drop(factory);

        assert_eq!(receiver.try_recv(), Err(TryRecvError::Disconnected));
        swallow(|| block_on(suspended));
    };

    test();
    faults_of(test).mentions("Factory::detach panicked");
}

#[test]
fn an_inner_strict_function_leaves_the_check_to_the_outer_one() {
    #[strict]
    async fn greet() -> MailerDouble {
        let mailer = MailerDouble::new();
        strictly(|| mailer.send("ada"));
        mailer
    }

    strictly(|| verify(&block_on(greet())).send("ada").once());
    faults_of(|| {
        let mailer = strictly(|| block_on(greet()));
        mailer.send("eve");
    })
    .mentions("2 commands");
}
