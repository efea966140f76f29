//! What `that!` and `matching!` expand to.

use std::marker::PhantomData;
use std::{ops::Deref, rc::Rc, sync::Arc};

use super::builtin::{That, that};

/// The matcher for a closure, with the text that stands for it in messages.
#[doc(hidden)]
#[macro_export]
macro_rules! __predicate {
    ($name:literal [$($closure:tt)+] $($source:tt)+) => {
        'matcher: {
            let hint = $crate::__private::Hint::NEW;
            if false {
                break 'matcher hint.never();
            }
            // An editor completes in the first use of the user's tokens, so the text comes second.
            hint.build($($closure)+)
                .__shown_as($crate::__private::concat!($name, "(", $crate::__private::stringify!($($source)+), ")"))
        }
    };
}

/// The guard is taken as tokens, so that an editor can complete one that is half typed.
#[doc(hidden)]
#[macro_export]
macro_rules! __pattern {
    ([$($capture:tt)?] $pattern:pat $(if $($guard:tt)+)?) => {
        $crate::__predicate!(
            "matching!"
            [$($capture)? |argument| match $crate::__private::Scrutinee::new(argument).view() {
                $pattern $(if $($guard)+)? => true,
                _ => false,
            }]
            $pattern $(if $($guard)+)?
        )
    };
}

/// Carries the parameter's type to the closure.
///
/// rustc checks a closure before it learns what the surrounding expression is used as. A branch that
/// never runs yields [`never`](Self::never) first, which ties `T` to the parameter in time.
pub struct Hint<T: ?Sized>(PhantomData<fn(&T)>);

impl<T: ?Sized> Hint<T> {
    pub const NEW: Self = Self(PhantomData);

    pub fn never<F>(&self) -> That<T, F> {
        unreachable!()
    }

    pub fn build<F: Fn(&T) -> bool>(&self, accepts: F) -> That<T, F> {
        that(accepts)
    }
}

/// Shows an argument in the form that patterns can be written for: `"a"` fits a `&str` but not a
/// `&String`. A probe, as in `value/probe.rs`, whose first layer is a list of types.
pub struct Scrutinee<'a, T: ?Sized>(AsItIs<'a, T>);

pub struct AsItIs<'a, T: ?Sized>(&'a T);

impl<'a, T: ?Sized> Scrutinee<'a, T> {
    pub fn new(argument: &'a T) -> Self {
        Self(AsItIs(argument))
    }
}

impl<'a, T: ?Sized> Deref for Scrutinee<'a, T> {
    type Target = AsItIs<'a, T>;

    fn deref(&self) -> &AsItIs<'a, T> {
        &self.0
    }
}

impl<'a, T: ?Sized> AsItIs<'a, T> {
    pub fn view(&self) -> &'a T {
        self.0
    }
}

macro_rules! derefs {
    ($([$($generics:tt)*] $owner:ty => $view:ty;)*) => {$(
        impl<'a, $($generics)*> Scrutinee<'a, $owner> {
            pub fn view(&self) -> &'a $view {
                self.0.view()
            }
        }
    )*};
}

derefs! {
    [] String => str;
    [] Box<str> => str;
    [] Rc<str> => str;
    [] Arc<str> => str;
    [U] Vec<U> => [U];
}

impl<'a> Scrutinee<'a, Option<String>> {
    pub fn view(&self) -> Option<&'a str> {
        self.0.view().as_deref()
    }
}
