//! Running the closure of `seen_as` or `stubbed_as`.

use crate::state::{Handle, UserCode};

/// It holds the double, since a future's output is converted after the method has returned.
pub struct Converter {
    double: Handle,
    method: usize,
}

impl Handle {
    pub fn __converter(&self, method: usize) -> Converter {
        Converter { double: self.clone(), method }
    }
}

impl Converter {
    /// The closure comes last, so that its parameter's type is known by the time it is checked.
    pub fn convert<A, R>(self, input: A, closure: impl FnOnce(A) -> R) -> R {
        let _running = UserCode::new(&self.double, self.method).enter();
        closure(input)
    }
}
