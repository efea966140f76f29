//! Test doubles from traits: stub queries, verify commands.
//!
#![cfg_attr(feature = "generate", doc = include_str!("crate.md"))]
#![cfg_attr(
    not(feature = "generate"),
    doc = "This build lacks the `generate` feature, so it makes no doubles. To have them in tests, list the \
           crate under `[dev-dependencies]` with its default features.\n\n\
           To read the whole API, and the pages of your own doubles, run \
           `cargo doc --features doubles/generate --open`."
)]
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[doc = include_str!("double.md")]
#[cfg(feature = "generate")]
pub use doubles_macros::double;
/// Leaves a plain trait, without the `#[double(…)]` options on its methods and parameters. With the
/// `generate` feature it also makes a test double.
#[cfg(not(feature = "generate"))]
pub use doubles_macros::double_disabled as double;

#[doc = include_str!("strict.md")]
#[cfg(feature = "generate")]
pub use doubles_macros::strict;
/// Leaves its item as it is. With the `generate` feature it makes tests strict.
#[cfg(not(feature = "generate"))]
pub use doubles_macros::strict_disabled as strict;

#[cfg(feature = "generate")]
#[doc(inline)]
pub use doubles_runtime::{
    Captor, Double, Erased, Matcher, Receipt, Statics, allow_other_calls, any, clear_calls, debug_contains,
    in_order, leak, leak_mut, stub, that, transcript, verify, verify_no_other_calls,
};

// Only so that `stub` and `verify` have pages to link to. No program can name it.
#[cfg(all(doc, not(doctest), feature = "generate"))]
#[doc(inline)]
pub use doubles_runtime::chain;

#[cfg(feature = "generate")]
#[doc(hidden)]
pub mod __private {
    pub use doubles_macros::{
        closure_in_matching, configured, exported, extend, renamed, strict_mark, that_with_clauses,
    };
    pub use doubles_runtime::__private::*;
}

/// Matches an argument that fits a pattern, with an optional guard.
///
/// The type needs no `PartialEq`, and the guard needs no annotation. The pattern is matched against a
/// reference, so its bindings are references. A `String` is matched as a `str` and a `Vec` as a slice.
/// In a stub, a guard that uses local variables must own them: `matching!(move n if *n > limit)`.
///
/// ```
/// # use doubles::*;
/// #[derive(Clone, Debug)]
/// enum Event {
///     Joined { name: String },
///     Left,
/// }
///
/// #[double]
/// trait Bus {
///     fn publish(&self, topic: String, event: &Event);
/// }
///
/// let bus = BusDouble::new();
/// bus.publish("users".to_owned(), &Event::Joined { name: "Ada".to_owned() });
///
/// verify(&bus)
///     .publish(matching!("users" | "admins"), matching!(Event::Joined { name } if name.starts_with('A')))
///     .once();
/// ```
#[cfg(feature = "generate")]
#[macro_export]
macro_rules! matching {
    // These closures would be a syntax error as a pattern. The others are caught last.
    ($(move)? |$name:ident| * $($body:tt)*) => { $crate::__private::closure_in_matching!($name) };
    ($(move)? |$name:ident| { $($body:tt)* }) => { $crate::__private::closure_in_matching!($name) };
    (move $pattern:pat $(if $guard:expr)?,) => { $crate::matching!(move $pattern $(if $guard)?) };
    (move $pattern:pat $(if $($guard:tt)+)?) => { $crate::__private::pattern!([move] $pattern $(if $($guard)+)?) };
    ($pattern:pat $(if $guard:expr)?,) => { $crate::matching!($pattern $(if $guard)?) };
    ($pattern:pat $(if $($guard:tt)+)?) => { $crate::__private::pattern!([] $pattern $(if $($guard)+)?) };
    ($(move)? | $first:tt $($rest:tt)*) => { $crate::__private::closure_in_matching!($first) };
}

/// Matches an argument for which the closure returns true.
///
/// The closure gets a reference to the argument and needs no annotation. A failure shows its source and the
/// argument. If the closure ends in `a && b && c`, a failure also names the first clause that was false. In a
/// stub, a closure that uses local variables must own them: `that!(move |n| *n > limit)`.
///
/// ```
/// # use doubles::*;
/// #[derive(Clone, Debug)]
/// struct User {
///     age: u8,
/// }
///
/// #[double]
/// trait Registry {
///     fn add(&self, user: &User);
/// }
///
/// let registry = RegistryDouble::new();
/// registry.add(&User { age: 36 });
///
/// verify(&registry).add(that!(|user| user.age > 18)).once();
/// ```
#[cfg(feature = "generate")]
#[doc(alias = "withf", alias = "arg_that")]
#[macro_export]
macro_rules! that {
    ($($closure:tt)+) => { $crate::__private::that_with_clauses!($crate [$($closure)+]) };
}

/// Keeps its items only when doubles are generated: a shared fake, a spy's helper methods, or a
/// hand-written impl of a supertrait.
///
/// ```
/// use doubles::{double, if_enabled};
///
/// #[double]
/// pub trait Mailer {
///     fn send(&self, to: &str);
/// }
///
/// if_enabled! {
///     impl MailerDouble {
///         #[track_caller]
///         pub fn should_have_greeted(&self, to: &str) {
///             doubles::verify(self).send(to).once();
///         }
///     }
/// }
///
/// let mailer = MailerDouble::new();
/// mailer.send("ada");
/// mailer.should_have_greeted("ada");
/// ```
#[cfg(feature = "generate")]
#[macro_export]
macro_rules! if_enabled {
    ($($items:tt)*) => { $($items)* };
}

/// Drops its items, because doubles are not generated without the `generate` feature.
#[cfg(not(feature = "generate"))]
#[macro_export]
macro_rules! if_enabled {
    ($($items:tt)*) => {};
}

/// Runs the examples in the manual as doctests.
#[cfg(all(doctest, feature = "generate"))]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/recipes.md")]
    mod recipes {}
    #[doc = include_str!("../docs/unusual-traits.md")]
    mod unusual_traits {}
    #[doc = include_str!("../docs/reference.md")]
    mod reference {}
}
