//! What follows a stub that does not compile.

use super::draft::{Draft, Drafted};

/// It takes any ending, so that no second error is reported.
pub struct Refused(());

impl Drafted for Refused {
    fn __drafted(_: Draft) -> Self {
        Self(())
    }
}

impl Refused {
    pub fn returns(self, _: impl Sized) {}
    pub fn returns_in_order(self, _: impl Sized) {}
    pub fn answers(self, _: impl Sized) {}
    pub fn answers_local(self, _: impl Sized) {}
    pub fn answers_once(self, _: impl Sized) {}
    pub fn answers_async(self, _: impl Sized) {}
    pub fn pending(self) {}
    pub fn panics(self, _: impl Sized) {}
}
