//! The functions that a test calls on a double: `stub`, `verify`, `transcript` and so on.

use std::sync::atomic::Ordering::Relaxed;

use super::double::{Double, Stubbable};
use super::mode::{Chain, StubMode, VerifyMode};
use crate::check;
use crate::failure::MissingPart;

/// Starts a stub: name a method with one matcher per parameter, then say what it returns.
///
/// The newest matching stub wins, unless a [queued stub](super::Stubbing::for_calls) matches. Stubs can be
/// added at any time, through any clone of the double. [`Stubbing`](super::Stubbing) lists the ways to end a
/// stub, such as `returns` and `answers`.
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
#[doc(alias = "when", alias = "expect", alias = "given")]
pub fn stub<D: Stubbable>(double: &D) -> D::Chain<StubMode> {
    D::__chain(Chain::new(D::__handle(double), MissingPart::Ending))
}

/// Starts a verification: name a command with one matcher per parameter, then give a count.
///
/// The check happens at once, so write it after the code under test has run. Naming a query does not compile.
/// A double panics at a call that it cannot serve, such as a query with no stub. If a task or `catch_unwind`
/// swallowed such a panic of this double, the verification fails with that panic's message. The counts are
/// listed at [`Verification`](super::Verification).
///
/// ```
/// # use doubles::*;
/// #[double]
/// trait Mailer {
///     fn send(&self, to: &str);
/// }
///
/// let mailer = MailerDouble::new();
/// mailer.send("ada");
///
/// verify(&mailer).send("ada").once();
/// ```
#[must_use = "name a command and give a count: `verify(&double).command(…).once()`"]
#[track_caller]
pub fn verify<'m, D: Stubbable>(double: &D) -> D::Chain<VerifyMode<'m>> {
    D::__chain(Chain::new(D::__handle(double), MissingPart::Count))
}

/// Checks that every command the double has received was matched by an earlier `verify` that passed.
///
/// If a command's default body sent other commands to this double, those others must be verified in its
/// place. A strict test makes this check at its end, for every double.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str); }
/// let mailer = MailerDouble::new();
/// mailer.send("ada");
///
/// verify(&mailer).send("ada").once();
/// verify_no_other_calls(&mailer);
/// ```
#[track_caller]
#[doc(alias = "verify_no_more_interactions", alias = "verifyNoMoreInteractions", alias = "checkpoint")]
pub fn verify_no_other_calls<D: Double>(double: &D) {
    check::verify_no_other_calls(D::__handle(double));
}

/// The commands a double has received, one line each, for snapshot tests.
///
/// The format is fixed: the method, then each argument's name and `{:?}` form, never shortened. A line break
/// inside a value is written `\n`. A value is `_` if it is `opaque` or has no `Debug`. A parameter with no
/// plain name shows its value alone. A strict test needs no `verify` for the commands shown.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str, retries: u8); }
/// let mailer = MailerDouble::new();
/// mailer.send("ada", 3);
///
/// assert_eq!(transcript(&mailer), "send(to: \"ada\", retries: 3)\n");
/// ```
#[must_use = "compare the transcript with what you expect"]
#[track_caller]
pub fn transcript<D: Double>(double: &D) -> String {
    check::transcript(D::__handle(double))
}

/// Lets a double receive commands that a strict test does not verify, for the rest of its life.
///
/// Use it where the commands do not matter, as with metrics, or for a double that tests share. A call that
/// the double cannot serve, such as a query with no stub, still fails a strict test.
/// [`verify_no_other_calls`] is not affected.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Metrics { fn count(&self, name: &str); }
/// #[strict]
/// fn a_test() {
///     let metrics = MetricsDouble::new();
///     allow_other_calls(&metrics);
///
///     metrics.count("requests");
/// }
/// # a_test();
/// ```
pub fn allow_other_calls<D: Stubbable>(double: &D) {
    let double = D::__handle(double);
    double.join_current_test();
    double.state.allows_other_calls.store(true, Relaxed);
}

/// Forgets a double's recorded commands. The double also forgets the problems that it would otherwise report
/// later: calls that it could not serve, and panics in its answers, matchers, fake or default bodies. Its
/// stubs stay.
///
/// ```
/// # use doubles::*;
/// # #[double] trait Mailer { fn send(&self, to: &str); }
/// let mailer = MailerDouble::new();
/// mailer.send("sent while setting up");
///
/// clear_calls(&mailer);
///
/// verify_no_other_calls(&mailer);
/// ```
#[doc(alias = "clear_invocations", alias = "clearInvocations")]
pub fn clear_calls<D: Stubbable>(double: &D) {
    D::__handle(double).clear_calls();
}
