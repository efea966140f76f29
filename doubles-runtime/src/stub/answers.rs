//! The endings that take a closure.
//!
//! Arguments may borrow, so they cannot be erased on their way to the closure. Instead the ending
//! stores a function pointer of the method's own signature, which the method downcasts and calls.
//! The closure's code is thus compiled only where a test writes one.

use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::sync::atomic::AtomicBool;

use super::reply::Usage;
use super::{Draft, Function, Reply, Source, Stubbing};
use crate::call::{Step, Waiting};
use crate::held::{Held, Hold, OnThread, Sendable, Shared};

pub struct Query;
pub struct Command;

/// Describes a parameter that is passed as `T`, `&T` or `&mut T`.
pub trait Parameter: 'static {
    type At<'a>;
}

pub struct Val<T>(PhantomData<T>);
pub struct Ref<T: ?Sized>(PhantomData<T>);
pub struct Mut<T: ?Sized>(PhantomData<T>);

impl<T: 'static> Parameter for Val<T> {
    type At<'a> = T;
}

impl<T: ?Sized + 'static> Parameter for Ref<T> {
    type At<'a> = &'a T;
}

impl<T: ?Sized + 'static> Parameter for Mut<T> {
    type At<'a> = &'a mut T;
}

#[diagnostic::on_unimplemented(
    message = "`pending` and `answers_async` are for async methods",
    label = "this method does not return a future",
    note = "use `returns` or `answers`"
)]
pub trait Asynchronous<R> {
    fn wait(waiting: Waiting<R>) -> Self;
}

#[diagnostic::do_not_recommend]
impl<R> Asynchronous<R> for Step<R> {
    fn wait(waiting: Waiting<R>) -> Self {
        Self::Wait(waiting)
    }
}

/// How each kind of closure is held. [`Call`](crate::call::Call) has the methods that read it back.
impl Draft {
    #[track_caller]
    fn answer(&self, held: Held, function: Function, usage: Usage) {
        self.finish(Reply::Answer(Source { held, function, usage }));
    }

    #[track_caller]
    pub fn shared<F: Send + Sync + 'static>(&self, closure: F, function: Function) {
        self.answer(Shared::hold(closure), function, Usage::Shared);
    }

    #[track_caller]
    pub fn shared_local<F: 'static>(&self, closure: F, function: Function) {
        self.answer(OnThread::hold(closure), function, Usage::Shared);
    }

    #[track_caller]
    pub fn exclusive<F: Send + 'static>(&self, closure: F, function: Function) {
        self.answer(Sendable::hold(RefCell::new(closure)), function, Usage::OneAtATime);
    }

    #[track_caller]
    pub fn exclusive_local<F: 'static>(&self, closure: F, function: Function) {
        self.answer(OnThread::hold(RefCell::new(closure)), function, Usage::OneAtATime);
    }

    #[track_caller]
    pub fn once<F: Send + 'static>(&self, closure: F, function: Function) {
        self.answer(Sendable::hold(Cell::new(Some(closure))), function, Usage::Once(AtomicBool::new(false)));
    }
}

/// Writes the closure endings for one signature, inside an `impl` of a type that derefs to
/// [`Stubbing`]. Generated code uses it for the signatures that [`Parameter`] cannot describe.
///
/// `Kind for[lifetimes] (name: Type, …) -> Result => Out`, and for async methods
/// `, async StaticResult => StaticOut`. `Out` is what the method expects back: the result, or a `Step`.
#[doc(hidden)]
#[macro_export]
macro_rules! __answers {
    (Query $($signature:tt)*) => {
        $crate::__answers!(@all Fn [+ $crate::__private::Sync] shared shared_local get $($signature)*);
    };
    (Command $($signature:tt)*) => {
        $crate::__answers!(@all FnMut [] exclusive exclusive_local get_mut $($signature)*);
    };
    (
        @all $call:ident $sync:tt $hold:ident $hold_local:ident $get:ident
        for $lifetimes:tt $parameters:tt -> $result:ty => $out:ty $(, async $output:ty => $step:ty)?
    ) => {
        $crate::__answers! {
            @one
            /// Computes the result from the arguments. A panic in the closure is the call's panic.
            answers $call [+ $crate::__private::Send] $sync $hold $lifetimes $parameters $result, $out,
            |call| call.loan().$get::<__F>()
        }
        $crate::__answers! {
            @one
            /// `answers` for a closure that is not `Send`. A call from another thread fails.
            answers_local $call [] [] $hold_local $lifetimes $parameters $result, $out,
            |call| call.loan().$get::<__F>()
        }
        $crate::__answers! {
            @one
            /// `answers` for a closure that gives something away. A second call fails.
            answers_once FnOnce [+ $crate::__private::Send] [] once $lifetimes $parameters $result, $out,
            |call| call.take::<__F>()
        }
        $($crate::__answers!(@async $call $sync $hold $get $lifetimes $parameters $out, $output, $step);)?
    };
    (
        @one $(#[$doc:meta])* $name:ident $call:ident [$($send:tt)*] [$($sync:tt)*] $hold:ident
        [$($lifetime:lifetime),*] ($($argument:ident: $parameter:ty),*) $result:ty, $out:ty,
        |$current:ident| $closure:expr
    ) => {
        $(#[$doc])*
        #[track_caller]
        pub fn $name<__F>(&self, __answer: __F)
        where
            __F: for<$($lifetime),*> $crate::__private::$call($($parameter),*) -> $result $($send)* $($sync)* + 'static,
        {
            let __function: for<$($lifetime),*> fn($crate::__private::Call<'_>, $($parameter),*) -> $out =
                |$current, $($argument),*| $crate::__private::From::from(($closure)($($argument),*));
            $crate::__private::draft(self).$hold(__answer, $crate::__private::Box::new(__function));
        }
    };
    (
        @async $call:ident [$($sync:tt)*] $hold:ident $get:ident
        [$($lifetime:lifetime),*] ($($argument:ident: $parameter:ty),*) $out:ty, $output:ty, $step:ty
    ) => {
        /// Keeps a call of an async method pending until the closure's future is done. The future
        /// cannot borrow the arguments, so copy what it needs first.
        #[track_caller]
        pub fn answers_async<__F, __Future>(&self, __answer: __F)
        where
            __F: for<$($lifetime),*> $crate::__private::$call($($parameter),*) -> __Future
                + $crate::__private::Send $($sync)* + 'static,
            __Future: $crate::__private::Future<Output = $output> + $crate::__private::Send + 'static,
            $step: $crate::__private::Asynchronous<$output>,
        {
            let __function: for<$($lifetime),*> fn($crate::__private::Call<'_>, $($parameter),*) -> $out =
                |__call, $($argument),*| {
                    let __future = (__call.loan().$get::<__F>())($($argument),*);
                    <$step as $crate::__private::Asynchronous<$output>>::wait($crate::__private::Waiting::on(__future))
                };
            $crate::__private::draft(self).$hold(__answer, $crate::__private::Box::new(__function));
        }
    };
}

/// The endings for up to six plain parameters. The macro generates them for longer signatures.
macro_rules! arities {
    ($($(#[$doc:meta])* ($($argument:ident: $parameter:ident $lifetime:lifetime),*);)*) => {$(
        arities!(@kind $(#[$doc])* Query $($argument: $parameter $lifetime),*);
        arities!(@kind $(#[$doc])* Command $($argument: $parameter $lifetime),*);
    )*};
    (@kind $(#[$doc:meta])* $kind:ident $($argument:ident: $parameter:ident $lifetime:lifetime),*) => {
        $(#[$doc])*
        impl<$($parameter: Parameter,)* R: 'static, Out: From<R> + 'static> Stubbing<$kind, ($($parameter,)*), R, Out> {
            __answers!($kind for[$($lifetime),*] ($($argument: $parameter::At<$lifetime>),*) -> R => Out, async R => Out);
        }
    };
}

// One arity is enough for a reader of the docs.
arities! {
    #[cfg_attr(doc, doc(hidden))] ();
    (a: A 'a);
    #[cfg_attr(doc, doc(hidden))] (a: A 'a, b: B 'b);
    #[cfg_attr(doc, doc(hidden))] (a: A 'a, b: B 'b, c: C 'c);
    #[cfg_attr(doc, doc(hidden))] (a: A 'a, b: B 'b, c: C 'c, d: D 'd);
    #[cfg_attr(doc, doc(hidden))] (a: A 'a, b: B 'b, c: C 'c, d: D 'd, e: E 'e);
    #[cfg_attr(doc, doc(hidden))] (a: A 'a, b: B 'b, c: C 'c, d: D 'd, e: E 'e, f: F 'f);
}
