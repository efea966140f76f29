//! The functions in which `#[strict]` wraps a test's body, and the verdict that they give at its end.

use std::any::Any;
use std::ops::Deref;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};
use std::thread;

use crate::failure::{
    OwnVerdict, StrictFailure, Strictness, fail_unless_unwinding, has_survived_panic, print,
};
use crate::state::StrictTest;

/// Runs a strict function. The body is boxed so that this function is not compiled again for each test.
#[track_caller]
pub fn strict<R>(strictness: Strictness, body: Box<dyn FnOnce() -> R + '_>, is_err: fn(&R) -> bool) -> R {
    let Some(test) = outermost_test(strictness) else { return body() };
    let ended = as_part_of(&test, body);
    conclude(&test, ended, is_err)
}

/// Runs a `#[should_panic]` test, which can fail only by returning.
pub fn strict_should_panic(strictness: Strictness, body: Box<dyn FnOnce() + '_>) {
    let Some(test) = outermost_test(strictness) else { return body() };
    let panic = as_part_of(&test, body).err();
    let own_verdict = if panic.is_some() { OwnVerdict::PanickedAsExpected } else { OwnVerdict::Failed };
    match (end(&test, own_verdict, panic.as_deref()), panic) {
        (Some(failure), _) => print(&failure),
        (None, Some(panic)) => resume_unwind(panic),
        (None, None) => {}
    }
}

/// Runs the body of a strict `async fn` that no test attribute has turned into a plain `fn`.
pub fn strict_async<F: Future>(
    strictness: Strictness,
    body: F,
    is_err: fn(&F::Output) -> bool,
) -> StrictFuture<F> {
    StrictFuture { body: Some(Box::pin(body)), test: outermost_test(strictness), is_err }
}

pub struct StrictFuture<F: Future> {
    /// `None` only while the future is being dropped.
    body: Option<Pin<Box<F>>>,
    /// `None` inside another strict function, and after the verdict has been given.
    test: Option<Arc<StrictTest>>,
    is_err: fn(&F::Output) -> bool,
}

impl<F: Future> Future for StrictFuture<F> {
    type Output = F::Output;

    #[track_caller]
    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<F::Output> {
        let this = self.get_mut();
        let body = this.body.as_mut().expect("it is taken only on drop").as_mut();
        let Some(test) = this.test.take() else { return body.poll(task) };
        let ended = match as_part_of(&test, Box::new(|| body.poll(task))) {
            Ok(Poll::Pending) => {
                this.test = Some(test);
                return Poll::Pending;
            }
            Ok(Poll::Ready(output)) => Ok(output),
            Err(panic) => Err(panic),
        };
        Poll::Ready(conclude(&test, ended, this.is_err))
    }
}

/// A strict `async fn` that is cancelled is judged on what it did until then.
impl<F: Future> Drop for StrictFuture<F> {
    fn drop(&mut self) {
        if let Some(test) = self.test.take() {
            let ended = as_part_of(&test, Box::new(|| self.body = None));
            conclude(&test, ended, is_never_err);
        }
    }
}

/// Starts a strict test. `None` if this thread is inside another strict function, which gives the verdict.
fn outermost_test(strictness: Strictness) -> Option<Arc<StrictTest>> {
    // Where panics do not unwind, a test that panicked is left behind as the thread's test, and will never give a
    // verdict. So after the thread's first panic, every strict function there is a test of its own.
    (StrictTest::of_thread().is_none() || has_survived_panic()).then(|| StrictTest::new(strictness))
}

/// Runs `code` with `test` as this thread's strict test, and catches a panic.
fn as_part_of<R>(test: &Arc<StrictTest>, code: Box<dyn FnOnce() -> R + '_>) -> thread::Result<R> {
    let outer = StrictTest::of_thread();
    StrictTest::set_of_thread(Some(Arc::clone(test)));
    let ended = catch_unwind(AssertUnwindSafe(code));
    StrictTest::set_of_thread(outer);
    ended
}

/// Ends the test, and fails it for any faults. If the test has failed by its own panic or `Err`, that failure
/// stands and the faults are only printed.
#[track_caller]
fn conclude<R>(test: &StrictTest, ended: thread::Result<R>, is_err: fn(&R) -> bool) -> R {
    let has_passed = ended.as_ref().is_ok_and(|result| !is_err(result));
    let own_verdict = if has_passed { OwnVerdict::Passed } else { OwnVerdict::Failed };
    give_verdict(test, own_verdict, ended.as_ref().err().map(Box::deref));
    ended.unwrap_or_else(|panic| resume_unwind(panic))
}

/// The part of [`conclude`] that is not compiled again for each result type.
#[track_caller]
fn give_verdict(test: &StrictTest, own_verdict: OwnVerdict, panic: Option<&(dyn Any + Send)>) {
    match end(test, own_verdict, panic) {
        Some(failure) if own_verdict == OwnVerdict::Passed => fail_unless_unwinding(&failure),
        Some(failure) => print(&failure),
        None => {}
    }
}

/// Ends the test, and gives its faults if it has any. `panic` is the panic with which the test's body ended.
fn end(
    test: &StrictTest,
    own_verdict: OwnVerdict,
    panic: Option<&(dyn Any + Send)>,
) -> Option<StrictFailure> {
    let findings = test.end();
    let has_verified_method = findings.has_verified_method;
    let doubles = findings.that_count(own_verdict, panic);
    (doubles.total > 0).then_some(StrictFailure {
        doubles,
        strictness: test.strictness,
        own_verdict,
        has_verified_method,
    })
}

/// The `is_err` argument of [`strict`] for a function that returns nothing.
pub fn is_never_err(_: &()) -> bool {
    false
}

/// A value of any type, for a branch that only tells the compiler a type.
pub fn never<T>() -> T {
    unreachable!()
}

/// Tells whether a test's result is an `Err`. For a result that is no `Result`, `__is_err` is found through
/// `Deref` on `NotResult`.
pub struct ResultProbe<'a, R>(pub &'a R);

pub struct NotResult;

impl<T, E> ResultProbe<'_, Result<T, E>> {
    pub fn __is_err(&self) -> bool {
        self.0.is_err()
    }
}

impl<R> Deref for ResultProbe<'_, R> {
    type Target = NotResult;

    fn deref(&self) -> &NotResult {
        &NotResult
    }
}

impl NotResult {
    pub fn __is_err(&self) -> bool {
        false
    }
}
