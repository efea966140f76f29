//! What `that!` and `matching!` expand to.

use std::marker::PhantomData;
use std::{ops::Deref, rc::Rc, sync::Arc};

use super::that::{That, that};

/// Turns the closure of a `that!` or a `matching!` into a matcher, which messages show as `$name($source)`.
/// If the closure ends in `a && b`, `$clauses` has the source of `a` and of `b`, to report which was false.
///
/// `__predicate!("that!" [|n| *n > 1] [] |n| *n > 1)` is in effect `that(|n| *n > 1)`, shown as
/// `that!(|n| *n > 1)`. The `if false` branch lets rustc infer the type of `n`, as [`Hint`] explains.
#[doc(hidden)]
#[macro_export]
macro_rules! __predicate {
    ($name:literal [$($closure:tt)+] $clauses:tt $($source:tt)+) => {
        'matcher: {
            let hint = $crate::__private::Hint::NEW;
            if false {
                break 'matcher hint.never();
            }
            // The user's tokens appear twice: as the closure, and in `stringify!`. An editor offers
            // completions from their first appearance only, so the closure has to come first.
            hint.build($($closure)+).__shown_as(
                $crate::__private::concat!($name, "(", $crate::__private::stringify!($($source)+), ")"),
                &$clauses,
            )
        }
    };
}

/// Turns the pattern and the guard of a `matching!` into a matcher. `$capture` is `move` or nothing.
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

/// Lets rustc infer the parameter type `T` of the closure in a `that!` or a `matching!`, so that a test can
/// write `that!(|user| user.age > 17)` with no annotation.
///
/// rustc checks a closure's body as soon as it meets it, before it has matched the macro's result with the
/// method's parameter. So the macro first yields [`hint.never()`](Self::never), in a branch that does not
/// run. That tells rustc the result's type early, and with it `T`. The closure then gets `T` from
/// [`hint.build(closure)`](Self::build).
pub struct Hint<T: ?Sized>(PhantomData<fn(&T)>);

impl<T: ?Sized> Hint<T> {
    pub const NEW: Self = Self(PhantomData);

    /// Never runs. `that!` and `matching!` call this in a dead branch before their closure, so that rustc
    /// infers `T` from the return type before it checks the closure.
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
/// `Scrutinee` has a `view` method only for a few standard types. For any other type, the call goes through
/// `Deref` to the `view` of `Unchanged`, which returns the argument as it is.
pub struct Scrutinee<'a, T: ?Sized>(Unchanged<'a, T>);

/// Wraps an argument that `matching!` tries its pattern on as it is: `view` returns the same reference. This
/// is the fallback for every type that `Scrutinee` has no conversion for, such as the one from `&String`
/// to `&str`.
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

/// Makes `matching!` try its pattern on a `&$view` when the argument is a `$argument`. For example, a
/// `String` is viewed as a `&str`, so that the pattern `"a"` fits it.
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
