//! Once its count is settled, `within` waits a little for the code behind the calls that it matched.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::channel;
use std::thread;
use std::time::Duration;

use doubles::*;
use futures::{FutureExt, executor::block_on};

use crate::support::*;

const LONG: Duration = Duration::from_secs(60);

#[double]
trait Valve {
    fn open(&self, #[double(opaque)] is_open: &AtomicBool) {
        slowly_set(is_open);
    }
}

fn slowly_set(flag: &AtomicBool) {
    thread::sleep(Duration::from_millis(10));
    flag.store(true, SeqCst);
}

/// Whether `work`, on another thread, has set its flag by the time that `wait` returns.
fn is_done_after<T>(work: impl FnOnce(&'static AtomicBool) + Send, wait: impl FnOnce() -> T) -> bool {
    let flag = leak(AtomicBool::new(false));
    thread::scope(|scope| {
        scope.spawn(|| work(flag));
        wait();
        flag.load(SeqCst)
    })
}

#[test]
fn the_effect_of_an_answer_a_fake_or_a_default_body_is_there_afterwards() {
    let (mailer, valve) = (MailerDouble::new(), ValveDouble::new());
    let answer = |flag| {
        stub(&mailer).ping(any()).answers(move |_| slowly_set(flag));
        mailer.ping(1);
    };
    let fake = |flag| mailer.backed_by(OnSend(|_: &str| slowly_set(flag))).send("ada");

    assert!(is_done_after(answer, || verify(&mailer).ping(1).within(LONG).once()));
    assert!(is_done_after(fake, || verify(&mailer).send("ada").within(LONG).once()));
    assert!(is_done_after(|flag| valve.open(flag), || verify(&valve).open(any()).within(LONG).once()));
}

#[test]
fn likewise_after_an_async_wait_for_an_async_answer() {
    let pager = PagerDouble::new();
    let work = |flag| {
        stub(&pager).page(any()).answers_async(move |_| async move { slowly_set(flag) });
        block_on(pager.page("ada"));
    };

    assert!(is_done_after(work, || block_on(verify(&pager).page("ada").within_async(LONG).once())));
}

#[test]
fn an_answer_that_waits_for_the_test_is_given_up_on() {
    let (mailer, (release, released)) = (MailerDouble::new(), channel());
    stub(&mailer).send(any()).answers(move |_| released.recv_timeout(LONG / 2).unwrap());

    thread::scope(|scope| {
        scope.spawn(|| mailer.send("ada"));
        verify(&mailer).send("ada").within(LONG).once();
        block_on(verify(&mailer).send("ada").within_async(LONG).once());
        release.send(()).unwrap();
    });
}

#[test]
fn one_that_is_suspended_or_has_ended_is_not_waited_for() {
    let pager = PagerDouble::new();
    stub(&pager).page("ada").answers_async(|_| std::future::pending());
    stub(&pager).page("bob").answers(|_| ());
    let mut suspended = pager.page("ada");
    crate::failure::on_another_thread(|| ((&mut suspended).now_or_never(), block_on(pager.page("bob"))));

    assert!(verify(&pager).page(any()).within_async(LONG).times(2).now_or_never().is_some());
}

#[test]
fn nor_is_one_for_a_call_that_did_not_match() {
    let (mailer, (release, released), (enter, entered)) = (MailerDouble::new(), channel(), channel());
    stub(&mailer).send("bob").answers(move |_| enter.send(()).map(|()| released.recv()).unwrap().unwrap());
    mailer.send("ada");

    let receipt = thread::scope(|scope| {
        scope.spawn(|| mailer.send("bob"));
        entered.recv().unwrap();
        let receipt = verify(&mailer).send("ada").within_async(LONG).once().now_or_never();
        release.send(()).unwrap();
        receipt
    });

    assert!(receipt.is_some());
}

#[test]
fn nor_is_one_on_the_same_thread() {
    let mailer = MailerDouble::new();
    let fake = OnSend(|to: &str| {
        assert!(verify(&mailer).send(to).within_async(LONG).once().now_or_never().is_some());
    });

    mailer.backed_by(fake).send("ada");

    verify_no_other_calls(&mailer);
}

#[test]
fn so_a_strict_test_sees_a_panic_in_the_answer_that_it_waited_for() {
    faults_of(|| {
        let mailer = MailerDouble::new();
        stub(&mailer).send(any()).answers(|_| {
            thread::sleep(Duration::from_millis(10));
            panic!("out of stamps");
        });
        let worker = mailer.clone();
        thread::spawn(move || crate::failure::failure_of(|| worker.send("ada")));
        verify(&mailer).send("ada").within(LONG).once();
    })
    .mentions("Mailer::send panicked");
}

#[test]
fn a_count_is_settled_by_too_many_calls_but_not_by_none() {
    let mailer = MailerDouble::new();
    let mut waiting = verify(&mailer).send(any()).within_async(LONG).times(..=1);
    mailer.send("ada");

    assert!((&mut waiting).now_or_never().is_none());
    mailer.send_twice("bob");
    crate::failure::failure_of(|| waiting.now_or_never()).mentions("found 3");
}
