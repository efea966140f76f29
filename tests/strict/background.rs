//! Strict tests whose threads and tasks are still at work as they end.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::channel;
use std::thread;
use std::time::Duration;

use doubles::*;

use crate::support::*;

const LONG: Duration = Duration::from_secs(60);
const ROUNDS: usize = 20;

/// Runs `work` again and again on another thread, from inside a strict test until after its end.
fn while_working(work: fn(&MailerDouble), check: fn(&MailerDouble)) {
    for _ in 0..ROUNDS {
        let is_over = Arc::new(AtomicBool::new(false));
        let stop = OnDrop(|| is_over.store(true, Relaxed));
        let worker = strictly(|| {
            let (mailer, is_over) = (MailerDouble::new(), Arc::clone(&is_over));
            let held = mailer.clone();
            let worker = thread::spawn(move || {
                while !is_over.load(Relaxed) {
                    work(&held);
                    thread::yield_now();
                }
            });
            check(&mailer);
            worker
        });
        drop(stop);
        worker.join().unwrap();
    }
}

#[test]
fn a_heartbeat_may_outlive_the_test() {
    while_working(|mailer| mailer.ping(1), |mailer| drop(verify(mailer).ping(any()).within(LONG).times(1..)));
}

#[test]
fn a_heartbeat_through_a_default_body_may_outlive_the_test() {
    while_working(
        |mailer| mailer.send_twice("ada"),
        |mailer| drop(verify(mailer).send(any()).within(LONG).times(1..)),
    );
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
#[strict]
async fn tasks_may_be_cancelled_in_their_answers_as_the_runtime_ends() {
    let pager = PagerDouble::new();
    stub(&pager).page(any()).answers_async(|_| tokio::time::sleep(Duration::from_millis(1)));

    for _ in 0..4 {
        let pager = pager.clone();
        tokio::spawn(async move {
            loop {
                pager.page("ada").await;
            }
        });
    }

    verify(&pager).page(any()).within_async(LONG).times(8..).await;
}

#[double]
trait Batch {
    fn write(&self);
    fn flush(&self, #[double(opaque)] prepare: &dyn Fn()) {
        prepare();
        self.write();
    }
}

/// Ends a test while a default body is in `prepare`, on another thread.
fn end_during(prepare: impl Fn() + Send + 'static, check: fn(&BatchDouble)) {
    let (batch, (enter, entered)) = (BatchDouble::new(), channel());
    let worker = batch.clone();
    thread::spawn(move || worker.flush(&|| enter.send(()).map(|()| prepare()).unwrap()));
    entered.recv().unwrap();
    check(&batch);
}

#[test]
fn a_default_body_that_is_running_gets_time_to_issue_its_commands() {
    let pause = || thread::sleep(Duration::from_millis(10));

    strictly(|| end_during(pause, |batch| drop(verify(batch).write().times(0..))));
    faults_of(|| end_during(pause, |_| ())).mentions("Batch::write").lacks("flush");
}

#[test]
fn a_default_body_that_is_stuck_is_reported() {
    let (release, released) = channel::<()>();

    faults_of(|| end_during(move || _ = released.recv(), |_| ())).mentions("Batch::flush");

    drop(release);
}

#[test]
fn a_strict_test_sees_a_panic_in_the_answer_that_it_waited_for() {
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
