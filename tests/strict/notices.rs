//! The notices that a test which seems to hang writes past the harness's capture.
//!
//! Each hanging test runs in a process of its own, and hangs until that process's standard input is closed.

use std::io::{BufRead, BufReader, Read, stdin};
use std::process::{Command, Stdio};

use doubles::*;

use crate::failure::{Failure, failure_of};
use crate::support::*;

/// Runs a test of [`hanging`] until it has written `last_words` to its standard error, and then lets it end. Gives
/// all of its standard error, and whether it passed.
fn notices_of(test: &str, last_words: &str) -> (Failure, bool) {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command
        .args(["--ignored", "--exact", &format!("notices::hanging::{test}")])
        .env_remove("RUST_TEST_NOCAPTURE");
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();

    let mut written = String::new();
    for line in BufReader::new(child.stderr.take().unwrap()).lines() {
        written += &(line.unwrap() + "\n");
        if written.contains(last_words) {
            child.stdin = None;
        }
    }
    (Failure::from(written), child.wait().unwrap().success())
}

#[test]
fn a_test_that_waits_for_a_dead_worker_says_once_which_uncleared_call_failed() {
    let (notices, has_passed) = notices_of("waits_for_dead_workers", "stub(&database)");

    notices
        .mentions(
            "the strict test `notices::hanging::waits_for_dead_workers` is still running 5 seconds after",
        )
        .mentions("Database::load was called, but no stub matches it")
        .mentions("load(id: 2)")
        .lacks("load(id: 1)")
        .lacks("load(id: 3)")
        .lacks("load(id: 4)");
    assert!(!has_passed);
}

#[test]
fn a_record_that_passes_two_million_commands_says_so_once_and_the_test_still_passes() {
    let (notices, has_passed) = notices_of("loops", "`clear_calls`");

    notices.mentions("Mailer::ping").mentions("A loop").mentions("`returns_in_order` repeats its last value");
    assert_eq!(notices.text().matches("over 2 million commands").count(), 1, "{}", notices.text());
    assert!(has_passed);
}

#[test]
#[cfg(target_os = "linux")]
fn a_strict_test_starts_no_thread_until_a_call_fails_and_then_only_one() {
    let (notices, has_passed) = notices_of("counts_its_threads", "");

    assert!(has_passed && notices.text().is_empty(), "{}", notices.text());
}

mod hanging {
    use super::*;

    /// Blocks until the parent process lets this test end. A notice that never comes makes the test give up.
    fn hang() {
        let (sender, receiver) = std::sync::mpsc::channel();
        std::thread::spawn(move || sender.send(stdin().read(&mut [0]).is_ok()));
        receiver.recv_timeout(std::time::Duration::from_secs(120)).unwrap();
    }

    #[test]
    #[ignore = "another test runs it"]
    fn waits_for_dead_workers() {
        // The failure of a strict test that has ended gets no notice.
        faults_of(|| failure_of(|| DatabaseDouble::new().load(4)));
        strictly(|| {
            let (cleared, other) = (DatabaseDouble::new(), DatabaseDouble::new());
            swallow(|| cleared.load(1));
            // This double is dropped with its worker.
            let dropped = DatabaseDouble::new();
            swallow(move || dropped.load(2));
            swallow(|| other.load(3));
            clear_calls(&cleared);
            hang();
        });
    }

    #[test]
    #[ignore = "another test runs it"]
    fn loops() {
        let mailer = MailerDouble::new();
        (0..2_000_010).for_each(|_| mailer.ping(1));
        hang();
        // Dropping two million calls would only slow the test down.
        std::mem::forget(mailer);
    }

    #[test]
    #[ignore = "another test runs it"]
    #[cfg(target_os = "linux")]
    fn counts_its_threads() {
        let threads = || std::fs::read_dir("/proc/self/task").unwrap().count();
        let before = threads();
        strictly(|| {
            let databases = [(); 10].map(|()| DatabaseDouble::new());
            databases[0].save("ada");
            assert_eq!(threads(), before);

            for database in &databases {
                failure_of(|| database.load(1));
            }
            assert_eq!(threads(), before + 1);
            databases.iter().for_each(clear_calls);
        });
    }
}
