//! `within` and `within_async`.

use std::thread;
use std::time::{Duration, Instant};

use doubles::*;
use futures::{FutureExt, executor::block_on};

use crate::failure::failure_of;

/// For a wait that must run out.
const SHORT: Duration = Duration::from_millis(20);
/// For a wait that must end early.
const LONG: Duration = Duration::from_secs(30);

#[double]
trait Mailer {
    fn quota(&self) -> u32;
    fn send(&self, to: &str);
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
