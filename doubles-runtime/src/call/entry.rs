//! The methods of `Handle` with which a generated method's body starts.

use super::fail::fail_unserved;
use super::site::Site;
use crate::failure::{Unserved, UnservedCall, is_unwinding};
use crate::state::{Handle, UserCode};

impl Handle {
    /// Starts a call of the method that has this index in the double's table.
    pub fn __site(&self, method: usize) -> Site<'_> {
        Site::new(self, method)
    }

    /// Prepares to run a closure that the method's `seen_as` or `stubbed_as` option gave.
    pub fn __converter(&self, method: usize) -> Converter {
        Converter { double: self.clone(), method }
    }

    /// Fails a call of a `skip` method that has no default body and no fake.
    #[track_caller]
    pub fn __skipped<R>(&self, method: usize) -> R {
        fail_unserved(self, method, Unserved::Skipped)
    }

    /// [`__skipped`](Self::__skipped) for a method that returns nothing. Such a method can return without a
    /// value, so it does not start a second panic.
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

/// Runs the closure of `seen_as` or `stubbed_as`, so that the double sees a panic in that closure.
///
/// A converter owns a handle, because a future's output is converted after the method has returned.
pub struct Converter {
    double: Handle,
    method: usize,
}

impl Converter {
    /// The closure is the last argument, so that rustc knows its parameter's type when it checks the closure.
    pub fn convert<A, R>(self, input: A, closure: impl FnOnce(A) -> R) -> R {
        let _running = UserCode::new(&self.double, self.method).enter();
        closure(input)
    }
}
