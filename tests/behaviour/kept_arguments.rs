//! What is kept of a command's arguments, and for how long.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, mpsc};

use doubles::*;

use crate::failure::failure_of;

#[derive(Debug, PartialEq)]
struct Original(u8);

/// Counts how often it is printed.
#[derive(Clone, Default)]
struct Printed(Arc<AtomicUsize>);

impl fmt::Debug for Printed {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fetch_add(1, Relaxed);
        out.write_str("Printed")
    }
}

struct Job {
    _done: mpsc::Sender<()>,
}

#[double]
trait Archive {
    fn take(&self, original: Original);
    fn show(&self, shelf: u8, original: &Original);
    fn note(&self, text: String);
    fn share(&self, token: Arc<()>);
    fn has(&self, token: Arc<()>) -> bool;
    fn log(&self, owned: Printed, borrowed: &Printed);
    fn subscribe(&self, updates: mpsc::Sender<u8>);
    fn offer(&self, updates: Option<mpsc::SyncSender<u8>>);
    fn watch(&self, updates: &tokio::sync::mpsc::UnboundedSender<u8>);
    fn ask(&self, reply: tokio::sync::oneshot::Sender<u8>);
    fn queue(&self, #[double(opaque)] job: Job);
    fn hold(&self, guard: MutexGuard<'_, u8>);
}

#[test]
fn an_owned_argument_is_moved_into_the_record_and_needs_no_clone() {
    let archive = ArchiveDouble::new();
    stub(&archive).take(Original(2)).returns(());

    archive.take(Original(1));
    archive.take(Original(2));

    verify(&archive).take(Original(1)).once();
    verify(&archive).take(Original(2)).once();
}

#[test]
fn an_argument_that_an_answer_takes_is_copied_first() {
    let archive = ArchiveDouble::new();
    stub(&archive).note(any()).answers(|mut text| text.clear());

    archive.note("kept".to_owned());

    verify(&archive).note("kept").once();
}

#[test]
fn an_argument_that_can_be_neither_moved_nor_copied_leaves_its_debug_text() {
    let archive = ArchiveDouble::new();
    stub(&archive).take(any()).answers(drop);

    archive.take(Original(1));
    archive.show(1, &Original(2));

    verify(&archive).take(debug_contains("Original(1)")).once();
    verify(&archive).show(1, debug_contains("Original(2)")).once();
}

#[test]
fn a_matcher_that_needs_more_than_was_kept_never_counts_as_a_mismatch() {
    let archive = ArchiveDouble::new();

    archive.show(1, &Original(1));

    failure_of(|| verify(&archive).show(1, Original(9)).never()).mentions("cannot decide");
    failure_of(|| verify(&archive).show(1, matching!(Original(9))).never()).mentions("cannot decide");
}

#[test]
fn a_call_that_another_argument_rules_out_needs_no_more() {
    let archive = ArchiveDouble::new();

    archive.show(1, &Original(1));

    verify(&archive).show(2, Original(1)).never();
}

#[test]
fn a_kept_argument_is_formatted_only_when_someone_asks() {
    let (archive, printed) = (ArchiveDouble::new(), Printed::default());

    archive.log(printed.clone(), &printed);
    verify(&archive).log(any(), any()).once();
    verify_no_other_calls(&archive);

    assert_eq!(printed.0.load(Relaxed), 0);
    assert_eq!(transcript(&archive), "log(owned: Printed, borrowed: Printed)\n");
}

#[test]
fn a_kept_argument_lives_until_the_calls_are_cleared() {
    let (archive, token) = (ArchiveDouble::new(), Arc::new(()));
    archive.share(Arc::clone(&token));
    let _receipt = verify(&archive).share(any()).once();
    assert_eq!(Arc::strong_count(&token), 2);

    clear_calls(&archive);

    assert_eq!(Arc::strong_count(&token), 1);
}

#[test]
fn a_kept_argument_lives_until_the_last_clone_is_dropped() {
    let (archive, token) = (ArchiveDouble::new(), Arc::new(()));
    let last = archive.clone();
    archive.share(Arc::clone(&token));
    drop(archive);
    assert_eq!(Arc::strong_count(&token), 2);

    drop(last);

    assert_eq!(Arc::strong_count(&token), 1);
}

#[test]
fn stubs_are_dropped_with_the_last_clone() {
    let (archive, token) = (ArchiveDouble::new(), Arc::new(()));
    let (sendable, local) = (Arc::clone(&token), Arc::clone(&token));
    stub(&archive).has(&token).answers(move |token| token == sendable);
    stub(&archive).has(any()).answers_local(move |token| token == local);

    drop(archive);

    assert_eq!(Arc::strong_count(&token), 1);
}

#[test]
fn the_argument_of_a_query_is_not_kept() {
    let (archive, token) = (ArchiveDouble::new(), Arc::new(()));
    stub(&archive).has(any()).returns(true);

    archive.has(Arc::clone(&token));

    assert_eq!(Arc::strong_count(&token), 1);
}

#[test]
fn a_sender_is_not_kept_so_its_channel_closes() {
    let (archive, (sender, receiver)) = (ArchiveDouble::new(), mpsc::channel());

    archive.subscribe(sender);

    assert_eq!(receiver.try_recv(), Err(mpsc::TryRecvError::Disconnected));
    verify(&archive).subscribe(any()).once();
}

#[test]
fn an_optional_sender_is_not_kept() {
    let (archive, (sender, receiver)) = (ArchiveDouble::new(), mpsc::sync_channel(1));

    archive.offer(Some(sender));

    assert_eq!(receiver.try_recv(), Err(mpsc::TryRecvError::Disconnected));
}

#[test]
fn a_borrowed_sender_is_not_copied() {
    let (archive, (sender, receiver)) = (ArchiveDouble::new(), tokio::sync::mpsc::unbounded_channel());

    archive.watch(&sender);
    drop(sender);

    assert!(receiver.is_closed());
}

#[test]
fn an_answer_can_reply_through_a_sender() {
    let (archive, (sender, mut receiver)) = (ArchiveDouble::new(), tokio::sync::oneshot::channel());
    stub(&archive).ask(any()).answers(|reply| reply.send(7).unwrap());

    archive.ask(sender);

    assert_eq!(receiver.try_recv(), Ok(7));
}

#[test]
fn an_opaque_argument_is_not_kept() {
    let (archive, (sender, receiver)) = (ArchiveDouble::new(), mpsc::channel());

    archive.queue(Job { _done: sender });

    assert_eq!(receiver.try_recv(), Err(mpsc::TryRecvError::Disconnected));
}

#[test]
fn a_borrowing_guard_is_released_when_the_call_ends() {
    let (archive, lock) = (ArchiveDouble::new(), Mutex::new(1));

    archive.hold(lock.lock().unwrap());

    assert!(lock.try_lock().is_ok());
}

#[test]
fn a_text_of_any_length_is_kept_whole() {
    #[double]
    trait Log {
        fn write(&self, text: &str);
    }
    let (log, written) = (LogDouble::new(), Captor::new());
    let texts: Vec<_> = (0..40).map(|length| "x".repeat(length) + "é").collect();

    texts.iter().for_each(|text| log.write(text));

    verify(&log).write(&written).times(40);
    assert_eq!(written.all(), texts);
}
