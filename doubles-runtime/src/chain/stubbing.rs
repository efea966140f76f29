//! The type of `stub(&double).method(…)`, and the two ways to finish a stub that need neither a value nor a
//! closure: `pending` and `panics`.

use std::marker::PhantomData;
use std::ops::Deref;

use super::draft::{Draft, Drafted};
use super::returns::Returns;
use crate::call::Asynchronous;
use crate::state::Reply;

/// What `stub(&double).method(…)` returns: a stub that still needs its *ending*, the method that says what a
/// matching call does.
///
/// | Ending | A matching call |
/// | --- | --- |
/// | [`returns(value)`](Returns::returns) | gets the value |
/// | [`returns_in_order([a, b])`](Returns::returns_in_order) | gets the next value |
/// | [`answers(closure)`](Self::answers) | gets what the closure makes of its arguments |
/// | [`answers_local(closure)`](Self::answers_local) | gets the result of a closure that is not `Send` |
/// | [`answers_once(closure)`](Self::answers_once) | gets the result of a closure that can run only once |
/// | [`answers_async(closure)`](Self::answers_async) | waits for the closure's future |
/// | [`answers_async_local(closure)`](Self::answers_async_local) | waits for a future that is not `Send` |
/// | [`pending()`](Self::pending) | never completes |
/// | [`panics("text")`](Self::panics) | panics |
///
/// A closure takes one parameter for each parameter of the method. A query's closure is `Fn + Send + Sync`,
/// and several threads may run it at once. A command's closure is `FnMut + Send`, and runs for one call at a
/// time.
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
///
/// let level = std::rc::Rc::new(9);
/// stub(&printer).ink(any()).answers_async_local(move |_| {
///     let level = level.clone();
///     async move { *level }
/// });
/// assert_eq!(block_on(printer.ink("red")), 9);
/// ```
///
/// A stub serves any number of calls, unless [`for_one_call()`](Self::for_one_call) or
/// [`for_calls(n)`](Self::for_calls) comes before its ending.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str) -> Result<(), &'static str>; }
/// let mailer = MailerDouble::new();
/// stub(&mailer).send(any()).for_one_call().returns(Err("down"));
/// stub(&mailer).send(any()).for_calls(2).returns(Err("busy"));
///
/// assert_eq!(["a", "b", "c", "d"].map(|to| mailer.send(to)), [Err("down"), Err("busy"), Err("busy"), Ok(())]);
/// ```
#[must_use = "end the stub with `.returns(…)` or `.answers(…)`"]
pub struct Stubbing<Kind, Parameters, R, T>(Returns<R, T>, PhantomData<fn() -> (Kind, Parameters)>);

#[doc(hidden)]
impl<Kind, Parameters, R, T> Drafted for Stubbing<Kind, Parameters, R, T> {
    fn __drafted(draft: Draft) -> Self {
        Self(Returns::new(draft), PhantomData)
    }
}

/// The unfinished stub inside a `Stubbing`, for the `answers` methods that generated code declares in the
/// user's crate. This is a function because a public method would appear among an editor's completions.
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
        self.0.draft().drop_parts();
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

    /// Makes a call panic with this text, to test what the code does then. A command is still recorded,
    /// and a strict test does not count the panic as a fault.
    ///
    /// ```
    /// # use doubles::*;
    /// # #[double] trait Mailer { fn send(&self, to: &str); }
    /// let mailer = MailerDouble::new();
    /// stub(&mailer).send(any()).panics("out of stamps");
    ///
    /// assert!(std::panic::catch_unwind(|| mailer.send("ada")).is_err());
    /// verify(&mailer).send("ada").once();
    /// ```
    #[track_caller]
    pub fn panics(&self, text: impl Into<String>) {
        self.0.draft().finish(Reply::Panic(text.into()));
    }
}

/// What `stub(&double).method(…)` returns for a method that cannot be stubbed. Naming that method is already
/// a compile error. This type accepts `returns`, `answers` and the rest with any argument, so that no second
/// error follows.
pub struct Refused(());

impl Drafted for Refused {
    fn __drafted(_: Draft) -> Self {
        Self(())
    }
}

impl Refused {
    pub fn for_one_call(self) -> Self {
        self
    }

    pub fn for_calls(self, _: usize) -> Self {
        self
    }

    pub fn returns(self, _: impl Sized) {}
    pub fn returns_in_order(self, _: impl Sized) {}
    pub fn answers(self, _: impl Sized) {}
    pub fn answers_local(self, _: impl Sized) {}
    pub fn answers_once(self, _: impl Sized) {}
    pub fn answers_async(self, _: impl Sized) {}
    pub fn answers_async_local(self, _: impl Sized) {}
    pub fn pending(self) {}
    pub fn panics(self, _: impl Sized) {}
}
