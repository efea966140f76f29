//! The futures of async methods.
//!
//! The method's body is a closure that does the whole call and returns a [`Step`]. A [`Lazy`] future
//! runs it at the first poll. An [`Eager`] one runs it at once, because it may not hold the arguments,
//! and records the command at the first poll. Neither contains the output's type, so an output that is
//! not `Send` does not stop the future from being `Send`.

use std::cell::Cell;
use std::marker::PhantomData;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};

use super::Either;
use super::scope::Scoped;
use crate::handle::Handle;
use crate::held::{Held, Hold, OnThread, Sendable, Shared, this_thread};
use crate::layers::layers;
use crate::record::Entry;
use crate::report;

pub enum Step<R, W = Waiting<R>> {
    Ready(R),
    Wait(W),
}

impl<R> From<R> for Step<R> {
    fn from(result: R) -> Self {
        Self::Ready(result)
    }
}

/// The step of a method that a default body or a fake, with the future `D`, may serve instead.
type Forked<S, D> = Step<Either<S, <D as Future>::Output>, Either<Waiting<S>, Scoped<D>>>;

impl<S> Step<S> {
    pub fn stubbed<D: Future>(self) -> Forked<S, D> {
        match self {
            Self::Ready(result) => Step::Ready(Either::Stubbed(result)),
            Self::Wait(waiting) => Step::Wait(Either::Stubbed(waiting)),
        }
    }

    pub fn delegated<D: Future>(future: Scoped<D>) -> Forked<S, D> {
        Step::Wait(Either::Delegated(future))
    }
}

/// An erased future: `Send`, `Sync` and covariant, whatever `R` is.
pub struct Waiting<R> {
    state: Held,
    poll: fn(&Held, &mut Context<'_>) -> Poll<R>,
}

impl<R: 'static> Waiting<R> {
    pub fn on<F: Future<Output = R> + Send + 'static>(future: F) -> Self {
        Self {
            state: Sendable::hold(std::cell::RefCell::new(Box::pin(future))),
            poll: |state, task| state.lend().get_mut::<Pin<Box<F>>>().as_mut().poll(task),
        }
    }

    pub(super) fn forever() -> Self {
        Self { state: Shared::hold(()), poll: |_, _| Poll::Pending }
    }

    fn ready<H: Hold<Cell<Option<R>>>>(result: R) -> Self {
        Self { state: H::hold(Cell::new(Some(result))), poll: |state, _| Poll::Ready(state.lend().take()) }
    }
}

impl<R> Future for Waiting<R> {
    type Output = R;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<R> {
        (self.poll)(&self.state, task)
    }
}

/// When a call's command is to be recorded.
pub enum Moment {
    Now,
    FirstPoll(Option<Deferred>),
}

pub struct Deferred {
    double: Handle,
    method: usize,
    entry: Option<Arc<Entry>>,
}

impl Moment {
    pub(super) fn defer(&mut self, double: &Handle, method: usize, entry: Option<Arc<Entry>>) {
        *self = Self::FirstPoll(Some(Deferred { double: double.clone(), method, entry }));
    }
}

pub struct Lazy<F, W> {
    call: Option<F>,
    rest: Option<W>,
}

pub fn lazy<F: FnOnce(&mut Moment) -> Step<W::Output, W>, W: Future>(call: F) -> Lazy<F, W> {
    Lazy { call: Some(call), rest: None }
}

// A boxed future erases its closure first. All that follows is then compiled once per result type, and
// not once per method, which takes a quarter off the build of a typical `async_trait` double.
type Erased<'a, R> = Box<dyn FnOnce(&mut Moment) -> Step<R> + 'a>;
type ErasedSend<'a, R> = Box<dyn FnOnce(&mut Moment) -> Step<R> + Send + 'a>;
type BoxedSend<'a, R> = Pin<Box<dyn Future<Output = R> + Send + 'a>>;

pub fn boxed<R: 'static>(call: ErasedSend<'_, R>) -> BoxedSend<'_, R> {
    Box::pin(lazy(call))
}

pub fn boxed_local<R: 'static>(call: Erased<'_, R>) -> Pin<Box<dyn Future<Output = R> + '_>> {
    Box::pin(lazy(call))
}

// Nothing inside is ever pinned in place.
impl<F, W> Unpin for Lazy<F, W> {}

impl<F: FnOnce(&mut Moment) -> Step<W::Output, W>, W: Future + Unpin> Future for Lazy<F, W> {
    type Output = W::Output;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<W::Output> {
        let this = self.get_mut();
        match this.call.take() {
            Some(call) => proceed(call(&mut Moment::Now), &mut this.rest, task),
            None => resume(&mut this.rest, task),
        }
    }
}

// These two are apart from `poll` so that methods with the same result share their code.
fn proceed<W: Future + Unpin>(
    step: Step<W::Output, W>,
    rest: &mut Option<W>,
    task: &mut Context<'_>,
) -> Poll<W::Output> {
    match step {
        Step::Ready(output) => Poll::Ready(output),
        Step::Wait(waiting) => {
            *rest = Some(waiting);
            resume(rest, task)
        }
    }
}

fn resume<W: Future + Unpin>(rest: &mut Option<W>, task: &mut Context<'_>) -> Poll<W::Output> {
    match rest {
        Some(rest) => Pin::new(rest).poll(task),
        None => polled_again(),
    }
}

fn polled_again() -> ! {
    report::fail("the future of a double's method was polled after it had completed")
}

pub struct Eager<W> {
    moment: Moment,
    /// The thread that has the output, if that is not `Send`.
    output_on: Option<u64>,
    rest: W,
}

/// A future that can be made out of its own output.
pub trait Resume: Future + Sized {
    type Stubbed: 'static;

    fn resume(output: Self::Output, ready: fn(Self::Stubbed) -> Waiting<Self::Stubbed>) -> Self;
}

impl<S: 'static> Resume for Waiting<S> {
    type Stubbed = S;

    fn resume(output: S, ready: fn(S) -> Self) -> Self {
        ready(output)
    }
}

impl<S: 'static, D: Future> Resume for Either<Waiting<S>, Scoped<D>> {
    type Stubbed = S;

    fn resume(output: Self::Output, ready: fn(S) -> Waiting<S>) -> Self {
        match output {
            Either::Stubbed(output) => Self::Stubbed(ready(output)),
            Either::Delegated(_) => unreachable!("a delegated step always waits"),
        }
    }
}

fn run_now<W: Resume, H: Hold<Cell<Option<W::Stubbed>>>>(
    call: impl FnOnce(&mut Moment) -> Step<W::Output, W>,
    thread: Option<u64>,
) -> Eager<W> {
    let mut moment = Moment::FirstPoll(None);
    let (rest, output_on) = match call(&mut moment) {
        Step::Ready(output) => (W::resume(output, Waiting::ready::<H>), thread),
        Step::Wait(rest) => (rest, None),
    };
    Eager { moment, output_on, rest }
}

impl<W: Future + Unpin> Future for Eager<W> {
    type Output = W::Output;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<W::Output> {
        let this = self.get_mut();
        arrive(&mut this.moment, this.output_on);
        Pin::new(&mut this.rest).poll(task)
    }
}

fn arrive(moment: &mut Moment, output_on: Option<u64>) {
    let Moment::FirstPoll(Some(Deferred { double, method, entry })) = std::mem::replace(moment, Moment::Now)
    else {
        return;
    };
    if output_on.is_some_and(|thread| thread != this_thread()) {
        double.0.fail(report::output_on_other_thread(double.method(method)));
    }
    if let Some(entry) = entry {
        double.0.commit(entry);
    }
}

/// Chooses the future of a method whose future must be `Send`: lazy if the arguments `A` can go with
/// it, else eager. `A = *const ()` asks for an eager one. `S` is the stubbed output. See [`crate::layers`].
pub struct Sending<A, S, const LAYER: u8 = 0>(PhantomData<fn(A, S)>);

impl<A, S> Sending<A, S> {
    /// Adds an argument whose type has no name.
    pub fn and<B>(self, _: &B) -> Sending<(A, B), S> {
        Sending::PROBE
    }
}

layers! {
    Sending[A, S][A, S]
    0 where [A: Send] {
        pub fn start<F: FnOnce(&mut Moment) -> Step<W::Output, W>, W: Future>(self, call: F) -> Lazy<F, W> {
            lazy(call)
        }

        pub fn boxed(self, call: ErasedSend<'_, S>) -> BoxedSend<'_, S> where S: 'static {
            boxed(call)
        }
    }
    1 where [S: Send] {
        pub fn start<W: Resume<Stubbed: Send>>(self, call: impl FnOnce(&mut Moment) -> Step<W::Output, W>) -> Eager<W> {
            run_now::<W, Sendable>(call, None)
        }

        pub fn boxed(self, call: Erased<'_, S>) -> BoxedSend<'static, S> where S: 'static {
            Box::pin(self.start(call))
        }
    }
    2 where [] {
        pub fn start<W: Resume>(self, call: impl FnOnce(&mut Moment) -> Step<W::Output, W>) -> Eager<W> {
            run_now::<W, OnThread>(call, Some(this_thread()))
        }

        pub fn boxed(self, call: Erased<'_, S>) -> BoxedSend<'static, S> where S: 'static {
            Box::pin(self.start(call))
        }
    }
}

/// Converts a future's output, without the output becoming part of the future.
pub struct Then<W, F> {
    future: W,
    convert: Option<F>,
}

pub fn then<W: Future, F: FnOnce(W::Output) -> R, R>(future: W, convert: F) -> Then<W, F> {
    Then { future, convert: Some(convert) }
}

impl<W: Unpin, F> Unpin for Then<W, F> {}

impl<W: Future + Unpin, F: FnOnce(W::Output) -> R, R> Future for Then<W, F> {
    type Output = R;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<R> {
        let this = self.get_mut();
        Pin::new(&mut this.future).poll(task).map(|output| match this.convert.take() {
            Some(convert) => convert(output),
            None => polled_again(),
        })
    }
}
