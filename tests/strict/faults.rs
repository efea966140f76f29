//! The three faults, and what is not one.

use std::task::Poll;

use doubles::*;
use futures::{FutureExt, executor::block_on};

use crate::failure::failure_of;
use crate::support::*;

const PANICKED: &str = "panicked, and the panic did not reach this test";

#[double]
trait Scale {
    fn check(&self, grams: u32) -> u32 {
        assert!(grams < 100);
        grams
    }

    async fn settle(&self) {
        yield_once().await;
        panic!("it never settles");
    }

    async fn first<'a>(&self, words: &'a str) -> &'a str {
        yield_once().await;
        &words[..100]
    }

    #[double(skip)]
    fn tare(&self);
}

async fn yield_once() {
    let mut has_yielded = false;
    std::future::poll_fn(|task| {
        task.waker().wake_by_ref();
        if std::mem::replace(&mut has_yielded, true) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}

#[test]
fn a_command_that_nothing_verified_is_a_fault() {
    faults_of(|| {
        let mailer = MailerDouble::new();
        mailer.send("ada");
        mailer.send("eve");
        verify(&mailer).send("ada").once();
    })
    .mentions(r#"Mailer::send(to: "eve")"#)
    .lacks("ada");
}

#[test]
fn neither_a_stub_nor_a_verify_that_failed_or_came_too_soon_accounts_for_a_command() {
    faults_of(|| {
        let mailer = MailerDouble::new();
        stub(&mailer).send("stubbed").returns(());
        verify(&mailer).send("late").never();
        for to in ["stubbed", "late", "miscounted"] {
            mailer.send(to);
        }
        failure_of(|| verify(&mailer).send("miscounted").times(2));
    })
    .mentions("3 commands");
}

#[test]
fn the_commands_of_a_default_body_stand_in_for_its_own() {
    faults_of(|| MailerDouble::new().send_twice("ada")).mentions("2 commands").lacks("send_twice");
    strictly(|| {
        let mailer = MailerDouble::new();
        mailer.send_twice("ada");
        verify(&mailer).send("ada").times(2);
    });
}

#[test]
fn commands_to_another_double_do_not_stand_in_for_a_default_body() {
    #[double]
    trait Relay {
        fn forward(&self, mailer: MailerDouble) {
            mailer.send("ada");
        }
    }

    faults_of(|| RelayDouble::new().forward(MailerDouble::new())).mentions("Relay::forward").mentions("ada");
}

#[test]
fn an_unverified_command_that_a_fake_served_is_a_fault() {
    faults_of(|| MailerDouble::new().backed_by(OnSend(|_: &str| ())).send("eve")).mentions("eve");
}

#[test]
fn an_async_command_is_a_fault_from_its_first_poll_even_if_it_is_cancelled() {
    strictly(|| drop(PagerDouble::new().page("never polled")));
    faults_of(|| {
        let pager = PagerDouble::new();
        stub(&pager).page(any()).pending();
        assert_eq!(pager.page("cancelled").now_or_never(), None);
    })
    .mentions("cancelled")
    .lacks(PANICKED);
}

#[test]
#[strict]
fn queries_unused_stubs_and_managed_commands_are_not_asked_about() {
    let (mailer, database) = (MailerDouble::new(), DatabaseDouble::new());
    stub(&mailer).quota().returns(3);
    stub(&mailer).send(any()).returns(());
    stub(&database).load(any()).returns(String::new());

    database.save("ada");

    assert_eq!(mailer.quota(), 3);
}

#[test]
fn a_failed_call_is_a_fault_whoever_caught_it() {
    faults_of(|| failure_of(|| MailerDouble::new().quota())).mentions("Mailer::quota was called");
    faults_of(|| {
        let pager = PagerDouble::new();
        swallow(|| block_on(pager.on_call()));
    })
    .mentions("Pager::on_call was called")
    .lacks(PANICKED);
    faults_of(|| failure_of(|| ScaleDouble::new().tare())).mentions("marked `#[double(skip)]`");
}

#[test]
fn a_failed_call_is_a_fault_on_a_managed_double_and_on_a_dummy() {
    faults_of(|| failure_of(|| DatabaseDouble::new().load(7))).mentions("load(id: 7)");
    faults_of(|| failure_of(|| MailerDouble::dummy().send("ada"))).mentions("is a dummy");
}

#[test]
fn a_caught_panic_in_an_answer_is_a_fault_on_any_thread_and_any_double() {
    faults_of(|| {
        let mailer = MailerDouble::new();
        stub(&mailer).send(any()).answers(|to| assert_eq!(to, "ada"));
        swallow(|| mailer.send("eve"));
        verify(&mailer).send(any()).once();
    })
    .mentions(&format!("Mailer::send {PANICKED}"));
    faults_of(|| {
        let database = DatabaseDouble::new();
        stub(&database).load(any()).answers(|_| panic!("no such row"));
        failure_of(|| database.load(7));
    })
    .mentions(&format!("Database::load {PANICKED}"));
}

#[test]
fn a_caught_panic_in_a_fake_is_a_fault() {
    faults_of(|| {
        let mailer = MailerDouble::new();
        failure_of(|| mailer.backed_by(OnSend(|to: &str| assert_eq!(to, "ada"))).send("eve"));
        verify(&mailer).send("eve").once();
    })
    .mentions(PANICKED);
}

#[test]
fn a_caught_panic_in_a_default_body_is_a_fault() {
    faults_of(|| failure_of(|| ScaleDouble::new().check(100))).mentions(&format!("Scale::check {PANICKED}"));
}

#[test]
fn a_caught_panic_in_a_stubs_matcher_is_a_fault() {
    faults_of(|| {
        let database = DatabaseDouble::new();
        stub(&database).save(that(|name: &str| name.parse::<u8>().unwrap() > 0)).returns(());
        failure_of(|| database.save("ada"));
    })
    .mentions(&format!("Database::save {PANICKED}"));
}

#[test]
fn a_caught_panic_in_an_options_closure_is_a_fault() {
    #[double]
    trait Codec {
        fn write(&self, #[double(seen_as = |text| -> u8 { text.parse().unwrap() })] text: &str);
        async fn send(&self, #[double(seen_as = |text| -> u8 { text.parse().unwrap() })] text: &str);
        #[double(stubbed_as = |text: String| text.parse().ok().unwrap())]
        fn read<T: std::str::FromStr>(&self) -> T;
        #[double(stubbed_as = |text: String| text.parse().ok().unwrap())]
        async fn receive<T: std::str::FromStr>(&self) -> T;
    }
    let calls: [fn(&CodecDouble); 4] = [
        |codec| codec.write("ada"),
        |codec| block_on(codec.send("ada")),
        |codec| _ = codec.read::<u8>(),
        |codec| _ = block_on(codec.receive::<u8>()),
    ];

    for (call, method) in calls.into_iter().zip(["write", "send", "read", "receive"]) {
        faults_of(|| {
            let codec = CodecDouble::new();
            stub(&codec).read().returns("ada".to_owned());
            stub(&codec).receive().returns("ada".to_owned());
            swallow(|| call(&codec));
        })
        .mentions(&format!("Codec::{method} {PANICKED}"));
    }
}

#[test]
fn a_caught_panic_after_an_await_is_a_fault() {
    faults_of(|| failure_of(|| block_on(ScaleDouble::new().settle()))).mentions(PANICKED);
    faults_of(|| failure_of(|| block_on(ScaleDouble::new().first("ada")))).mentions(PANICKED);
    faults_of(|| {
        let pager = PagerDouble::new();
        stub(&pager).on_call().answers_async(|| async {
            yield_once().await;
            panic!("nobody is")
        });
        swallow(|| block_on(pager.on_call()));
    })
    .mentions(&format!("Pager::on_call {PANICKED}"));
}

#[test]
fn a_panic_is_held_against_the_innermost_call_alone() {
    faults_of(|| {
        let (scale, mailer) = (ScaleDouble::new(), MailerDouble::new());
        stub(&mailer).quota().answers(move || scale.check(100));
        failure_of(|| mailer.quota());
    })
    .mentions("Scale::check")
    .lacks("MailerDouble");
}

#[test]
fn a_panic_is_seen_though_a_double_is_called_as_it_unwinds() {
    faults_of(|| {
        let (database, mailer) = (DatabaseDouble::new(), MailerDouble::new());
        stub(&mailer).quota().answers(move || {
            let _guard = OnDrop(|| database.save("rollback"));
            panic!("over quota")
        });
        failure_of(|| mailer.quota());
    })
    .mentions(&format!("Mailer::quota {PANICKED}"))
    .lacks("DatabaseDouble");
}

#[test]
#[strict]
fn a_panic_elsewhere_is_not_held_against_an_answer_that_it_runs_or_cancels() {
    let (mailer, scale) = (MailerDouble::new(), ScaleDouble::new());
    stub(&mailer).send(any()).answers(|_| ());

    failure_of(|| {
        let _guard = OnDrop(|| mailer.send("ada"));
        let mut suspended = Box::pin(scale.settle());
        assert_eq!((&mut suspended).now_or_never(), None);
        panic!("the code's own");
    })
    .mentions("the code's own");

    verify(&mailer).send("ada").once();
    verify(&scale).settle().once();
}

#[test]
fn without_strict_a_caught_panic_fails_no_check() {
    let mailer = MailerDouble::new();
    stub(&mailer).send(any()).answers(|_| panic!("out of stamps"));

    swallow(|| mailer.send("ada"));

    verify(&mailer).send("ada").once();
    verify_no_other_calls(&mailer);
    mailer.ping(1);
}
