//! `Captor`, the matcher that collects the arguments of verified calls.

use std::cell::RefCell;
use std::fmt;

use super::erased::{Capture, ErasedMatcher, VerifyPredicate};
use super::needs::{Capturable, Needs};
use super::traits::{VerifyMatcher, matcher};
use crate::argument::{KeptArgument, KeptValueRef, Wanted};
use crate::failure::{Doubt, Misuse, fail};

/// Collects an argument of the calls that a `verify` matched, to assert on afterwards.
///
/// Pass `&captor` in place of a matcher. A captor matches anything and keeps owned copies: a `String` for
/// a `&str`. Each `verify` replaces what the captor held. A captor does not compile in a stub, where it would
/// show that a query was called.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str, body: &str); }
/// let mailer = MailerDouble::new();
/// mailer.send("ada", "Your code is 4711");
///
/// let body = Captor::new();
/// verify(&mailer).send("ada", &body).once();
///
/// assert!(body.one().ends_with("4711"));
/// ```
#[doc(alias = "ArgumentCaptor")]
pub struct Captor<T>(RefCell<Vec<T>>);

impl<T> Captor<T> {
    /// An empty captor. Its type is inferred from the parameter it is used for.
    ///
    /// ```
    /// assert!(doubles::Captor::<String>::new().all().is_empty());
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self(RefCell::new(Vec::new()))
    }
}

impl<T: Clone> Captor<T> {
    /// The captured argument. Fails the test unless there is exactly one.
    ///
    /// ```
    /// # use doubles::*;
    /// # #[double] trait Till { fn charge(&self, cents: u32); }
    /// # let (till, cents) = (TillDouble::new(), Captor::new());
    /// till.charge(250);
    /// verify(&till).charge(&cents).once();
    /// assert_eq!(cents.one(), 250);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn one(&self) -> T {
        match &**self.0.borrow() {
            [only] => only.clone(),
            other => fail(&Misuse::Captor { asked: "one()", held: other.len() }),
        }
    }

    /// The argument of the last matched call. Fails the test if there is none.
    ///
    /// ```
    /// # use doubles::*;
    /// # #[double] trait Till { fn charge(&self, cents: u32); }
    /// # let (till, cents) = (TillDouble::new(), Captor::new());
    /// till.charge(250);
    /// till.charge(99);
    /// verify(&till).charge(&cents).times(2);
    /// assert_eq!(cents.last(), 99);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn last(&self) -> T {
        match self.0.borrow().last() {
            Some(last) => last.clone(),
            None => fail(&Misuse::Captor { asked: "last()", held: 0 }),
        }
    }

    /// The arguments of all matched calls, in order.
    ///
    /// ```
    /// # use doubles::*;
    /// # #[double] trait Till { fn charge(&self, cents: u32); }
    /// # let (till, cents) = (TillDouble::new(), Captor::new());
    /// till.charge(250);
    /// till.charge(99);
    /// verify(&till).charge(&cents).times(2);
    /// assert_eq!(cents.all(), [250, 99]);
    /// ```
    #[must_use]
    pub fn all(&self) -> Vec<T> {
        self.0.borrow().clone()
    }
}

impl<T> Default for Captor<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: fmt::Debug> fmt::Debug for Captor<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Captor").field(&self.0.borrow()).finish()
    }
}

/// What a `&Captor<O>` becomes inside `verify`: a matcher that accepts any argument of type `T`, and can add
/// an owned copy of it, an `O`, to the captor.
struct Capturing<'a, T: ?Sized, O> {
    /// The list inside the test's `Captor`, which the copies are added to.
    copies: &'a RefCell<Vec<O>>,
    copy: fn(&T) -> O,
}

impl<T: ?Sized + 'static, O> Capture for Capturing<'_, T, O> {
    fn clear(&self) {
        self.copies.take();
    }

    fn capture(&self, argument: &KeptArgument) -> Result<(), Doubt> {
        let push_copy = |value: KeptValueRef<'_>| {
            let copy = (self.copy)(value.seen_as()?);
            self.copies.borrow_mut().push(copy);
            Ok(true)
        };
        argument.ask(&push_copy).map(drop)
    }
}

impl<T: ?Sized + 'static, O> VerifyPredicate for Capturing<'_, T, O> {
    fn accepts(&self, _: KeptValueRef<'_>) -> Result<bool, Doubt> {
        Ok(true)
    }

    fn wanted(&self) -> Wanted<'_> {
        Wanted::Words("&captor".into())
    }

    fn captor(&self) -> Option<&dyn Capture> {
        Some(self)
    }
}

matcher! {
    impl[T: ?Sized + 'static, O] VerifyMatcher<T> for &Captor<O> where [Needs<T>: Capturable<T, O>] {
        fn verify(captor) {
            let copy = <Needs<T> as Capturable<T, O>>::copy;
            ErasedMatcher::Typed(Box::new(Capturing { copies: &captor.0, copy }))
        }
    }
}
