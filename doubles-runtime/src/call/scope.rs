//! Knowing that a command was issued by another command's default body.
//!
//! The body's thread keeps a stack, so a command from an unrelated thread or task is not taken for one.

use std::cell::RefCell;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::task::{Context, Poll};

use crate::handle::{Handle, Shared};
use crate::record::Entry;

#[derive(Clone)]
struct Body {
    double: Handle,
    entry: Arc<Entry>,
}

thread_local! {
    static RUNNING: RefCell<Vec<Body>> = const { RefCell::new(Vec::new()) };
}

/// Marks the innermost default body of this double that is running on this thread, if there is one.
pub(super) fn supersede(double: &Shared) {
    if !double.has_run_default_body.load(Relaxed) {
        return;
    }
    // A thread that is ending has no stack, and is running no body.
    _ = RUNNING.try_with(|running| {
        if let Some(body) = running.borrow().iter().rfind(|body| std::ptr::eq(&*body.double.0, double)) {
            body.entry.superseded.store(true, Relaxed);
        }
    });
}

/// Lasts as long as a default body runs. It stays empty for a call that is not recorded.
pub struct Scope(Option<Body>);

impl Scope {
    pub const NEW: Self = Self(None);

    pub(super) fn enter(&mut self, double: &Handle, entry: Arc<Entry>) {
        double.0.has_run_default_body.store(true, Relaxed);
        *self = Self::entered(Some(Body { double: double.clone(), entry }));
    }

    fn entered(body: Option<Body>) -> Self {
        Self(body.filter(|body| RUNNING.try_with(|running| running.borrow_mut().push(body.clone())).is_ok()))
    }

    /// Extends the scope to every poll of the future that the body, or a fake, returned.
    pub fn __around<F: Future>(&self, future: F) -> Scoped<F> {
        Scoped { body: self.0.clone(), future: Box::pin(future) }
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        if self.0.is_some() {
            _ = RUNNING.try_with(|running| running.borrow_mut().pop());
        }
    }
}

pub struct Scoped<F> {
    body: Option<Body>,
    future: Pin<Box<F>>,
}

impl<F: Future> Future for Scoped<F> {
    type Output = F::Output;

    fn poll(mut self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<F::Output> {
        let _scope = Scope::entered(self.body.clone());
        self.future.as_mut().poll(task)
    }
}
