//! The traits and helpers that most topics use.

use doubles::*;

use crate::failure::{Failure, failure_of};

#[double(fake)]
pub(crate) trait Mailer: Send + Sync {
    fn send(&self, to: &str);
    fn ping(&self, number: u8);
    fn quota(&self) -> u32;
    fn send_twice(&self, to: &str) {
        self.send(to);
        self.send(to);
    }
}

#[double]
#[async_trait::async_trait]
pub(crate) trait Pager: Send + Sync {
    async fn page(&self, who: &str);
    async fn on_call(&self) -> String;
}

#[double(managed)]
pub(crate) trait Database {
    fn save(&self, name: &str);
    fn load(&self, id: u32) -> String;
}

/// A fake that runs a closure for each mail.
pub(crate) struct OnSend<F>(pub(crate) F);

impl<F: Fn(&str) + Send + Sync> Mailer for OnSend<F> {
    fn send(&self, to: &str) {
        (self.0)(to);
    }

    fn ping(&self, _: u8) {}

    fn quota(&self) -> u32 {
        0
    }
}

pub(crate) struct OnDrop<F: FnMut()>(pub(crate) F);

impl<F: FnMut()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}

/// Runs a closure as a strict test.
#[strict]
pub(crate) fn strictly<T>(test: impl FnOnce() -> T) -> T {
    test()
}

/// Runs a closure as a strict test, which must get to its end and fail there.
#[track_caller]
pub(crate) fn faults_of<T>(test: impl FnOnce() -> T) -> Failure {
    let failure = failure_of(|| strictly(test));
    failure.mentions("this strict test ended with calls that it did not account for");
    failure
}

/// Runs an action that must panic on another thread, and hides that from the test.
#[track_caller]
pub(crate) fn swallow<T>(action: impl FnOnce() -> T + Send) {
    crate::failure::failure_on_another_thread(action);
}

/// Sends a command that nothing verifies, to a double that is made at the caller's line.
#[track_caller]
pub(crate) fn stray(to: &str) {
    MailerDouble::new().send(to);
}
