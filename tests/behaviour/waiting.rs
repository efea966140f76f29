//! `within` and `within_async`.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::channel;
use std::thread;
use std::time::{Duration, Instant};

use doubles::*;
use futures::{FutureExt, executor::block_on};

use crate::failure::{failure_of, on_another_thread};

/// For a wait that must run out.
const SHORT: Duration = Duration::from_millis(20);
/// For a wait that must end early.
const LONG: Duration = Duration::from_secs(30);

#[double(fake)]
trait Mailer: Send + Sync {
    fn quota(&self) -> u32;
    fn send(&self, to: &str);
    fn ping(&self, number: u8);
    fn send_twice(&self, to: &str) {
        self.send(to);
        self.send(to);
    }
}

/// A mailer that another thread uses after a moment.
fn mailer_used_soon(work: fn(&MailerDouble)) -> MailerDouble {
    let mailer = MailerDouble::new();
    let worker = mailer.clone();
    thread::spawn(move || {
        thread::sleep(SHORT / 4);
        work(&worker);
    });
    mailer
}

#[track_caller]
fn ends_early<T>(wait: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = wait();
    assert!(start.elapsed() < LONG, "it waited out the whole duration");
    result
}

#[track_caller]
fn waits_it_out<T>(wait: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = wait();
    assert!(start.elapsed() >= SHORT, "it ended early");
    result
}

#[test]
fn within_returns_as_soon_as_the_call_comes() {
    let mailer = mailer_used_soon(|mailer| mailer.send("ada"));

    ends_early(|| verify(&mailer).send("ada").within(LONG).once());

    verify_no_other_calls(&mailer);
}

#[test]
fn within_waits_for_the_least_count_of_a_range() {
    let to = Captor::new();
    let mailer = mailer_used_soon(|mailer| {
        mailer.send("ada");
        thread::sleep(SHORT / 4);
        mailer.send("bob");
    });

    ends_early(|| verify(&mailer).send(&to).within(LONG).times(2..));

    assert_eq!(to.all(), ["ada", "bob"]);
}

#[test]
fn within_counts_earlier_calls_whatever_the_duration() {
    let mailer = MailerDouble::new();

    mailer.send("ada");

    verify(&mailer).send("ada").within(Duration::ZERO).once();
    verify(&mailer).send("ada").within(Duration::MAX).once();
}

#[test]
fn within_fails_when_the_time_is_up() {
    let mailer = mailer_used_soon(|mailer| mailer.send("bob"));

    waits_it_out(|| failure_of(|| verify(&mailer).send("ada").within(SHORT).once())).mentions("found 0");
}

#[test]
fn within_waits_out_the_duration_where_zero_calls_would_do() {
    let mailer = MailerDouble::new();

    mailer.send("bob");

    waits_it_out(|| verify(&mailer).send("ada").within(SHORT).never());
    waits_it_out(|| verify(&mailer).send("bob").within(SHORT).times(..=1));
}

#[test]
fn within_fails_as_soon_as_there_is_a_call_too_many() {
    let mailer = mailer_used_soon(|mailer| mailer.send("ada"));

    ends_early(|| failure_of(|| verify(&mailer).send("ada").within(LONG).never())).mentions("found 1");
}

#[test]
fn within_fails_as_soon_as_a_call_has_failed() {
    let mailer = mailer_used_soon(|mailer| drop(failure_of(|| mailer.quota())));

    ends_early(|| failure_of(|| verify(&mailer).send("ada").within(LONG).once())).mentions("Mailer::quota");
}

#[test]
fn calls_that_are_cleared_during_a_wait_stop_counting() {
    let (mailer, to) = (MailerDouble::new(), Captor::new());
    mailer.send("ada");
    let mut wait = Box::pin(verify(&mailer).send(&to).within_async(LONG).times(2));
    assert!(wait.as_mut().now_or_never().is_none());

    clear_calls(&mailer);
    mailer.send("bob");
    assert!(wait.as_mut().now_or_never().is_none());
    mailer.send("cy");
    block_on(wait);

    assert_eq!(to.all(), ["bob", "cy"]);
}

#[test]
fn within_async_returns_as_soon_as_the_call_comes() {
    let mailer = mailer_used_soon(|mailer| mailer.send("ada"));

    ends_early(|| block_on(verify(&mailer).send("ada").within_async(LONG).once()));
}

#[test]
fn within_async_fails_when_the_time_is_up() {
    let mailer = MailerDouble::new();

    let wait = || block_on(verify(&mailer).send("ada").within_async(SHORT).once());

    waits_it_out(|| failure_of(wait)).mentions("found 0");
}

#[test]
fn within_async_fails_as_soon_as_a_call_has_failed() {
    let mailer = mailer_used_soon(|mailer| drop(failure_of(|| mailer.quota())));

    let wait = || block_on(verify(&mailer).send("ada").within_async(LONG).never());

    ends_early(|| failure_of(wait)).mentions("Mailer::quota");
}

#[test]
fn within_async_wakes_the_task_that_polled_it_last() {
    let mailer = MailerDouble::new();
    let mut wait = Box::pin(verify(&mailer).send("ada").within_async(SHORT).never());

    waits_it_out(|| wait.as_mut().now_or_never().unwrap_or_else(|| block_on(wait)));
}

async fn await_two_spawned_calls() {
    let (mailer, start) = (MailerDouble::new(), Instant::now());
    let worker = mailer.clone();

    tokio::spawn(async move {
        worker.send("ada");
        tokio::time::sleep(SHORT / 4).await;
        worker.send("bob");
    });

    let last = verify(&mailer).send("bob").within_async(LONG).once().await;
    in_order([verify(&mailer).send("ada").once(), last]);
    assert!(start.elapsed() < LONG);
}

#[tokio::test]
async fn within_async_lets_a_task_on_the_same_thread_run() {
    await_two_spawned_calls().await;
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn within_async_hears_from_a_task_on_another_thread() {
    await_two_spawned_calls().await;
}

#[tokio::test(start_paused = true)]
async fn within_async_lets_a_paused_clock_advance() {
    await_two_spawned_calls().await;
}

#[tokio::test(start_paused = true)]
async fn within_async_goes_by_the_wall_clock() {
    let (mailer, start) = (MailerDouble::new(), Instant::now());

    verify(&mailer).send(any()).within_async(SHORT).never().await;

    assert!(start.elapsed() >= SHORT);
}

#[test]
fn calls_that_are_cleared_during_a_wait_no_longer_count() {
    let mailer = MailerDouble::new();
    ["ada", "bob"].into_iter().for_each(|to| mailer.send(to));
    let mut wait = verify(&mailer).send(any()).within_async(LONG).times(3);
    assert!((&mut wait).now_or_never().is_none());

    clear_calls(&mailer);
    mailer.send("eve");
    let is_done_with_one = (&mut wait).now_or_never().is_some();
    ["ada", "bob"].into_iter().for_each(|to| mailer.send(to));

    assert!(!is_done_with_one && wait.now_or_never().is_some());
}

// Once its count is settled, a wait gives the code that serves the matched calls a little time to finish.

#[double]
#[async_trait::async_trait]
trait Pager: Send + Sync {
    async fn page(&self, who: &str);
}

/// A fake that runs a closure for each mail.
struct OnSend<F>(F);

impl<F: Fn(&str) + Send + Sync> Mailer for OnSend<F> {
    fn quota(&self) -> u32 {
        0
    }

    fn send(&self, to: &str) {
        (self.0)(to);
    }

    fn ping(&self, _: u8) {}
}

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
fn within_waits_for_the_effect_of_an_answer_a_fake_or_a_default_body() {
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
fn within_async_waits_for_the_effect_of_an_async_answer() {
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
fn an_answer_that_is_suspended_or_has_ended_is_not_waited_for() {
    let pager = PagerDouble::new();
    stub(&pager).page("ada").answers_async(|_| std::future::pending());
    stub(&pager).page("bob").answers(|_| ());
    let mut suspended = pager.page("ada");
    on_another_thread(|| ((&mut suspended).now_or_never(), block_on(pager.page("bob"))));

    assert!(verify(&pager).page(any()).within_async(LONG).times(2).now_or_never().is_some());
}

#[test]
fn the_answer_of_a_call_that_did_not_match_is_not_waited_for() {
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
fn a_fake_that_is_running_on_the_waiting_thread_is_not_waited_for() {
    let mailer = MailerDouble::new();
    let fake = OnSend(|to: &str| {
        assert!(verify(&mailer).send(to).within_async(LONG).once().now_or_never().is_some());
    });

    mailer.backed_by(fake).send("ada");

    verify_no_other_calls(&mailer);
}

#[test]
fn a_count_is_settled_by_too_many_calls_but_not_by_none() {
    let mailer = MailerDouble::new();
    let mut waiting = verify(&mailer).send(any()).within_async(LONG).times(..=1);
    mailer.send("ada");

    assert!((&mut waiting).now_or_never().is_none());
    mailer.send_twice("bob");
    failure_of(|| waiting.now_or_never()).mentions("found 3");
}
