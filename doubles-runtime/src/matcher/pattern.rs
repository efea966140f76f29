//! What `matching!` expands to.

use std::marker::PhantomData;
use std::{ops::Deref, rc::Rc, sync::Arc};

use super::builtin::That;

#[doc(hidden)]
#[macro_export]
macro_rules! __pattern {
    ([$($capture:tt)?] $pattern:pat $(if $guard:expr)?) => {
        'matcher: {
            let hint = $crate::__private::Hint::NEW;
            if false {
                break 'matcher hint.never();
            }
            hint.build(
                $crate::__private::concat!("matching!(", $crate::__private::stringify!($pattern $(if $guard)?), ")"),
                $($capture)? |argument| match $crate::__private::Scrutinee::new(argument).view() {
                    $pattern $(if $guard)? => true,
                    _ => false,
                },
            )
        }
    };
}

/// Carries the parameter's type to the pattern's closure.
///
/// rustc checks a closure before it learns what the surrounding expression is used as. A branch that
/// never runs yields [`never`](Self::never) first, which ties `T` to the parameter in time.
pub struct Hint<T: ?Sized>(PhantomData<fn(&T)>);

impl<T: ?Sized> Hint<T> {
    pub const NEW: Self = Self(PhantomData);

    pub fn never<F>(&self) -> That<T, F> {
        unreachable!()
    }

    pub fn build<F: Fn(&T) -> bool>(&self, source: &'static str, accepts: F) -> That<T, F> {
        That::new(source, accepts)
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
