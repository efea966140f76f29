//! The methods of `Handle` with which a generated method's body starts.

use super::fail::fail_unserved;
use super::site::Site;
use crate::failure::{Unserved, UnservedCall, is_unwinding};
use crate::state::{Handle, UserCode};

impl Handle {
    /// Starts to describe a call of one of this double's methods. `method` is its index in the double's list
    /// of methods.
    pub fn __site(&self, method: usize) -> Site<'_> {
        Site::new(self, method)
    }

    /// Prepares to run the closure that the user wrote in a `seen_as` or `stubbed_as` option of this method,
    /// so that a panic in the closure is recorded in this double.
    pub fn __converter(&self, method: usize) -> Converter {
        Converter { double: self.clone(), method }
    }

    /// Panics, and so fails the test, for a call of a method that is marked `#[double(skip)]` and has no
    /// default body or fake to serve it.
    #[track_caller]
    pub fn __skipped<R>(&self, method: usize) -> R {
        fail_unserved(self, method, Unserved::Skipped)
    }

    /// Panics, and so fails the test, for a call of a `#[double(skip)]` method that returns `()`. If the
    /// thread is already unwinding, as in a `Drop`, a second panic would abort the process. This function
    /// then prints the message, stores it in the double and returns, which is possible because the caller
    /// needs no value.
    #[track_caller]
    pub fn __skipped_unit(&self, method: usize) {
        if is_unwinding() {
            let failure =
                UnservedCall { double: self.label(), method: self.method(method), why: Unserved::Skipped };
            self.fail_unless_unwinding(&failure);
        } else {
            self.__skipped::<()>(method);
        }
    }
}

/// Runs the closure that the user wrote in a `seen_as` or `stubbed_as` option. If the closure panics, the
/// double records the panic, so that a strict test fails even if the panic is swallowed.
///
/// A converter owns a clone of the double's handle and does not borrow it, because an async method's output
/// is converted after the method has returned its future.
pub struct Converter {
    double: Handle,
    method: usize,
}

impl Converter {
    /// Returns `closure(input)`, and records in the double any panic in the closure. `input` comes first so
    /// that rustc already knows `A` when it checks the closure, whose parameter then needs no type
    /// annotation.
    pub fn convert<A, R>(self, input: A, closure: impl FnOnce(A) -> R) -> R {
        let _running = UserCode::new(&self.double, self.method).enter();
        closure(input)
    }
}
