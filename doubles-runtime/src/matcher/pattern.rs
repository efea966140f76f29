//! What `that!` and `matching!` expand to.

use std::marker::PhantomData;
use std::{ops::Deref, rc::Rc, sync::Arc};

use super::that::{That, that};

/// Makes a `That` of a closure. Messages show the matcher as `$name($source)`. `$clauses` is an array
/// with the source of each clause that is marked in the closure.
///
/// `__predicate!("that!" [|n| *n > 1] [] |n| *n > 1)` is in effect `that(|n| *n > 1)`, shown as
/// `that!(|n| *n > 1)`. [`Hint`] says why the closure's parameter needs no type.
#[doc(hidden)]
#[macro_export]
macro_rules! __predicate {
    ($name:literal [$($closure:tt)+] $clauses:tt $($source:tt)+) => {
        'matcher: {
            let hint = $crate::__private::Hint::NEW;
            if false {
                break 'matcher hint.never();
            }
            // The user's tokens appear twice. An editor offers completions from their first appearance, so
            // the closure has to come before `stringify!`.
            hint.build($($closure)+).__shown_as(
                $crate::__private::concat!($name, "(", $crate::__private::stringify!($($source)+), ")"),
                &$clauses,
            )
        }
    };
}

/// Makes a `That` of a pattern and its guard. `$capture` is `move` or nothing.
///
/// `__pattern!([] Some(n) if *n > 1)` is in effect `that(|argument| matches!(argument, Some(n) if *n > 1))`.
/// The guard is taken as tokens and not as an expression, so that an editor can complete a half-typed guard.
#[doc(hidden)]
#[macro_export]
macro_rules! __pattern {
    ([$($capture:tt)?] $pattern:pat $(if $($guard:tt)+)?) => {
        $crate::__predicate!(
            "matching!"
            // rustc quotes the next line when it suggests `move`, so the comment on that line is for the
            // user.
            [$($capture)? |argument| // In your test, write `matching!(move pattern if guard)`.
                match $crate::__private::Scrutinee::new(argument).view() {
                    $pattern $(if $($guard)+)? => true,
                    _ => false,
                }
            ]
            []
            $pattern $(if $($guard)+)?
        )
    };
}

/// Tells the closure of a `that!` or a `matching!` the type `T` of the argument that it will match.
///
/// rustc checks a closure's body before it learns which parameter the surrounding expression is passed for.
/// So the expression first yields [`never`](Self::never), in a branch that does not run. That ties `T` to the
/// parameter before rustc reaches the closure, which is passed to [`build`](Self::build) on the same hint.
pub struct Hint<T: ?Sized>(PhantomData<fn(&T)>);

impl<T: ?Sized> Hint<T> {
    pub const NEW: Self = Self(PhantomData);

    /// Has the type of the finished matcher, and is never called.
    pub fn never<F>(&self) -> That<T, F> {
        unreachable!()
    }

    pub fn build<F: Fn(&T) -> bool>(&self, accepts: F) -> That<T, F> {
        that(accepts)
    }
}

/// Gives `matching!` an argument in a form that patterns can be written for. The pattern `"a"` fits a `&str`
/// but not a `&String`, so `Scrutinee::new(argument).view()` turns a `&String` into a `&str`.
///
/// This is a probe (see `value/probe.rs`) with two rungs. `Scrutinee` has a `view` method for a few standard
/// types, and derefs to [`Unchanged`] for all others.
pub struct Scrutinee<'a, T: ?Sized>(Unchanged<'a, T>);

/// The bottom rung of [`Scrutinee`], whose `view` gives an argument of any type as it is.
pub struct Unchanged<'a, T: ?Sized>(&'a T);

impl<'a, T: ?Sized> Scrutinee<'a, T> {
    pub fn new(argument: &'a T) -> Self {
        Self(Unchanged(argument))
    }
}

impl<'a, T: ?Sized> Deref for Scrutinee<'a, T> {
    type Target = Unchanged<'a, T>;

    fn deref(&self) -> &Unchanged<'a, T> {
        &self.0
    }
}

impl<'a, T: ?Sized> Unchanged<'a, T> {
    pub fn view(&self) -> &'a T {
        self.0
    }
}

/// Gives `Scrutinee<$argument>` a `view` method that derefs the argument to `$view`.
macro_rules! view_by_deref {
    ($(generic: $generic:ident,)? argument: $argument:ty, view: $view:ty) => {
        impl<'a $(, $generic)?> Scrutinee<'a, $argument> {
            pub fn view(&self) -> &'a $view {
                self.0.view()
            }
        }
    };
}

view_by_deref!(argument: String, view: str);
view_by_deref!(argument: Box<str>, view: str);
view_by_deref!(argument: Rc<str>, view: str);
view_by_deref!(argument: Arc<str>, view: str);
view_by_deref!(generic: U, argument: Vec<U>, view: [U]);

impl<'a> Scrutinee<'a, Option<String>> {
    pub fn view(&self) -> Option<&'a str> {
        self.0.view().as_deref()
    }
}
