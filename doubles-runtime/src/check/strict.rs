//! The functions in which `#[strict]` wraps a test's body. When the body ends, they fail the test for any
//! *faults* of its doubles, such as a command that was not verified.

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

/// Runs the `body` of a `#[strict]` function, and then panics if its doubles have a fault, such as an
/// unverified command. Inside another strict function it only runs the body, and leaves the check to the
/// outer function.
///
/// `is_err` tells whether the body's result is a failure already. The body is boxed so that this function is
/// not compiled again for each test.
#[track_caller]
pub fn strict<R>(strictness: Strictness, body: Box<dyn FnOnce() -> R + '_>, is_err: fn(&R) -> bool) -> R {
    let Some(test) = outermost_test(strictness) else { return body() };
    let ended = as_part_of(&test, body);
    conclude(&test, ended, is_err)
}

/// Runs the body of a strict `#[should_panic]` test. A panic would make such a test pass. So if its doubles
/// have a fault, such as an unverified command, this prints the fault and returns normally, which fails the
/// test.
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

/// Wraps the body of a `#[strict] async fn` in a future that checks the doubles when the body ends. This
/// serves functions that are still async when `#[strict]` wraps them, unlike one that `#[tokio::test]` has
/// made a plain `fn`.
pub fn strict_async<F: Future>(
    strictness: Strictness,
    body: F,
    is_err: fn(&F::Output) -> bool,
) -> StrictFuture<F> {
    StrictFuture { body: Some(Box::pin(body)), test: outermost_test(strictness), is_err }
}

pub struct StrictFuture<F: Future> {
    /// The future of the async function's own body. `None` only while this wrapper is being dropped.
    body: Option<Pin<Box<F>>>,
    /// The strict test whose doubles are checked when the body ends. `None` once they have been checked, and
    /// also if this function was called from another strict function, which does the checking.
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

/// If a strict `async fn` is cancelled before its end, its doubles are still checked, for the calls made so
/// far.
impl<F: Future> Drop for StrictFuture<F> {
    fn drop(&mut self) {
        if let Some(test) = self.test.take() {
            let ended = as_part_of(&test, Box::new(|| self.body = None));
            conclude(&test, ended, is_never_err);
        }
    }
}

/// Starts a strict test. `None` if this thread is already inside a strict function: only the outermost one
/// checks the doubles.
fn outermost_test(strictness: Strictness) -> Option<Arc<StrictTest>> {
    // Where panics do not unwind, as on `wasm32`, a test that panicked stays registered as the thread's
    // strict test. Later tests would seem to be nested in it, and never be checked. So after such a panic,
    // every strict function on the thread starts a test of its own.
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

/// Ends a strict test whose body `ended` with this result or panic, and passes that result or panic on.
///
/// If the body passed but its doubles have faults, such as an unverified command, this panics. If the body
/// failed by its own panic or `Err`, that failure stands and the faults are only printed.
#[track_caller]
fn conclude<R>(test: &StrictTest, ended: thread::Result<R>, is_err: fn(&R) -> bool) -> R {
    let has_passed = ended.as_ref().is_ok_and(|result| !is_err(result));
    let own_verdict = if has_passed { OwnVerdict::Passed } else { OwnVerdict::Failed };
    give_verdict(test, own_verdict, ended.as_ref().err().map(Box::deref));
    ended.unwrap_or_else(|panic| resume_unwind(panic))
}

/// Ends a strict test and reports its doubles' faults, such as an unverified command: by a panic if the
/// test's body passed, and otherwise by printing them. This is apart from the generic [`conclude`] so that it
/// is compiled once, and not for each result type.
#[track_caller]
fn give_verdict(test: &StrictTest, own_verdict: OwnVerdict, panic: Option<&(dyn Any + Send)>) {
    match end(test, own_verdict, panic) {
        Some(failure) if own_verdict == OwnVerdict::Passed => fail_unless_unwinding(&failure),
        Some(failure) => print(&failure),
        None => {}
    }
}

/// Ends a strict test, and gives the report of its doubles' faults, such as an unverified command, if there
/// are any. `own_verdict` says how the test's body ended, and `panic` is its panic, if it panicked.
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

/// Tells [`strict`] that a test which returns `()` has not returned an `Err`. Generated code passes it as
/// `is_err`.
pub fn is_never_err(_: &()) -> bool {
    false
}

/// Stands for a value of any type, in code that never runs. `#[strict]` writes
/// `if false { let result: R = never(); return result; }` to tell rustc an async block's result type.
pub fn never<T>() -> T {
    unreachable!()
}

/// Tells whether a test's result, of any type, is an `Err`: `ResultProbe(&result).__is_err()`. For a
/// `Result`, the call finds this type's own method. For any other type it derefs to `NotResult`, whose method
/// gives false.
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
