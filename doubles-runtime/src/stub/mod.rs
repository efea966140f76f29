//! Stubs: making one, and what it replies.

mod answers;
mod list;
mod reply;
mod returns;
mod timing;

use std::cell::Cell;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::panic::Location;

use crate::double::Stubbable;
use crate::handle::{Handle, Role};
use crate::matcher::Retained;
use crate::mode::{self, Chain};
use crate::report;
use crate::start::{Lacks, Start, Unfinished};
use crate::table::Key;

pub use answers::{Command, Lending, Mut, Query, Ref, Val, With};
pub(crate) use list::{Found, StubList};
use reply::Source;
pub(crate) use reply::{Refusal, Reply};
pub use returns::Returns;
pub use timing::{Asynchronous, Awaited, Borrowing, Immediate, Timing};
pub(crate) use timing::{Function, Give, Giving};

/// Starts a stub: name a method with one matcher per parameter, then say what it returns.
///
/// The newest matching stub wins. Stubs can be added at any time, through any clone. The endings are
/// listed at [`Stubbing`].
///
/// ```
/// # use doubles::*;
/// #[double]
/// trait Prices {
///     fn of(&self, item: &str) -> u32;
/// }
///
/// let prices = PricesDouble::new();
/// stub(&prices).of(any()).returns(1);
/// stub(&prices).of("tea").returns(3);
///
/// assert_eq!((prices.of("tea"), prices.of("jam")), (3, 1));
/// ```
#[must_use = "name a method and end the stub: `stub(&double).method(…).returns(…)`"]
#[track_caller]
pub fn stub<D: Stubbable>(double: &D) -> D::Chain<mode::Stub> {
    D::__chain(Chain::new(Start::new(D::__handle(double), Lacks::Answer)))
}

pub(crate) struct Stub {
    pub(crate) keys: Vec<Key>,
    pub(crate) matchers: Box<[Retained]>,
    pub(crate) at: &'static Location<'static>,
    pub(crate) reply: Reply,
}

/// A stub that waits for its ending.
///
/// | Ending | A matching call |
/// | --- | --- |
/// | [`returns(value)`](Returns::returns) | gets the value |
/// | [`returns_in_order([a, b])`](Returns::returns_in_order) | gets the next value |
/// | [`answers(closure)`](Self::answers) | gets what the closure makes of its arguments |
/// | [`answers_local(closure)`](Self::answers_local) | the same, for a closure that is not `Send` |
/// | [`answers_once(closure)`](Self::answers_once) | the same, for a closure that gives something away |
/// | [`answers_async(closure)`](Self::answers_async) | waits for the closure's future |
/// | [`pending()`](Self::pending) | never completes |
///
/// The closure takes one parameter per parameter of the method. For a query it is `Fn + Send + Sync`,
/// so several threads can be inside it. For a command it is `FnMut + Send`, and runs one call at a time.
///
/// ```
/// # use doubles::*;
/// # use futures::{FutureExt, executor::block_on};
/// #[double]
/// trait Printer {
///     fn width(&self, text: &str) -> usize;
///     fn print(&self, page: u32);
///     async fn ink(&self, colour: &str) -> usize;
/// }
///
/// let printer = PrinterDouble::new();
///
/// stub(&printer).width(any()).answers(|text| text.len());
/// assert_eq!(printer.width("four"), 4);
///
/// let margin = std::rc::Rc::new(2);
/// stub(&printer).width(any()).answers_local(move |text| text.len() + *margin);
/// assert_eq!(printer.width("four"), 6);
///
/// let (printed, pages) = futures::channel::oneshot::channel();
/// stub(&printer).print(any()).answers_once(|page| printed.send(page).unwrap());
/// printer.print(7);
/// assert_eq!(block_on(pages), Ok(7));
///
/// stub(&printer).ink(any()).answers_async(|colour| {
///     let level = colour.len(); // The future cannot borrow the arguments.
///     async move { level }
/// });
/// assert_eq!(block_on(printer.ink("red")), 3);
/// ```
#[must_use = "end the stub with `.returns(…)` or `.answers(…)`"]
pub struct Stubbing<Kind, Parameters, R, T>(Returns<R, T>, PhantomData<fn() -> (Kind, Parameters)>);

/// What the method of a `stub` chain returns.
pub trait Drafted {
    fn __drafted(draft: Draft) -> Self;
}

#[doc(hidden)]
impl<Kind, Parameters, R, T> Drafted for Stubbing<Kind, Parameters, R, T> {
    fn __drafted(draft: Draft) -> Self {
        Self(Returns::new(draft), PhantomData)
    }
}

pub fn draft<Kind, Parameters, R, T>(stubbing: &Stubbing<Kind, Parameters, R, T>) -> &Draft {
    stubbing.0.draft()
}

impl<Kind, Parameters, R, T> Deref for Stubbing<Kind, Parameters, R, T> {
    type Target = Returns<R, T>;

    fn deref(&self) -> &Returns<R, T> {
        &self.0
    }
}

impl<Kind, Parameters, R, T> Drop for Stubbing<Kind, Parameters, R, T> {
    fn drop(&mut self) {
        self.0.draft().abandon();
    }
}

impl<Kind, Parameters, R, T> Stubbing<Kind, Parameters, R, T> {
    /// Makes a call of an async method never complete, to test timeouts and cancellation.
    ///
    /// ```
    /// # use doubles::*;
    /// # use futures::FutureExt;
    /// # #[double] trait Rates { async fn latest(&self) -> f64; }
    /// let rates = RatesDouble::new();
    /// stub(&rates).latest().pending();
    ///
    /// assert_eq!(rates.latest().now_or_never(), None);
    /// ```
    #[track_caller]
    pub fn pending(&self)
    where
        T: Asynchronous,
    {
        self.0.draft().finish(Reply::Pending);
    }
}

#[diagnostic::on_unimplemented(
    message = "a stub has no count",
    label = "a stub serves any number of calls, or none",
    note = "to count the calls of a command, write `verify(&double).command(…).times(n)` after the act",
    note = "the calls of a query are not counted: assert on the outcome, and use `returns_in_order` to test a cache or a retry"
)]
pub trait Counted {}

#[diagnostic::do_not_recommend]
impl Counted for Refused {}

/// These exist to be an error that says what to write instead.
#[doc(hidden)]
impl<Kind, Parameters, R, T> Stubbing<Kind, Parameters, R, T> {
    pub fn times(&self, _: impl Sized) -> &Self
    where
        Kind: Counted,
    {
        self
    }

    pub fn once(&self) -> &Self
    where
        Kind: Counted,
    {
        self
    }

    pub fn never(&self) -> &Self
    where
        Kind: Counted,
    {
        self
    }
}

/// A stub with no reply yet. Endings take `&self`, because `returns` is found through `Deref`.
///
/// [`Stubbing`] drops it by hand, or every layer of [`Returns`] would need drop code of its own.
pub struct Draft(ManuallyDrop<Cell<Option<Parts>>>);

struct Parts {
    handle: Handle,
    method: usize,
    keys: Vec<Key>,
    matchers: Box<[Retained]>,
    guard: Unfinished,
}

impl Draft {
    pub(crate) fn new(start: Start, method: usize, keys: &[Key], matchers: Box<[Retained]>) -> Self {
        let (handle, guard) = start.choose(method);
        Self(ManuallyDrop::new(Cell::new(Some(Parts {
            handle,
            method,
            keys: keys.to_vec(),
            matchers,
            guard,
        }))))
    }

    fn abandon(&self) {
        self.0.take();
    }

    #[track_caller]
    fn finish(&self, reply: Reply) {
        let Some(Parts { handle, method, keys, matchers, guard }) = self.0.take() else {
            report::fail(report::ENDED_TWICE)
        };
        let at = guard.at;
        guard.finish();
        if let Role::Dummy = handle.0.role {
            report::fail(&report::stubbed_dummy(&handle, method));
        }
        if matches!(&reply, Reply::Values { values, .. } if values.is_empty()) {
            report::fail(&report::no_values(handle.method(method)));
        }
        handle.0.stubs[method].push(Stub { keys, matchers, at, reply });
    }
}

/// Follows a stub that does not compile. It takes any ending, so that no second error is reported.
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
}
