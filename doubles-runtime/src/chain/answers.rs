//! The endings that take a closure.
//!
//! Arguments may borrow, so they cannot be erased on their way to the closure. Instead the ending
//! stores a function pointer of the method's own signature, which the method downcasts and calls.
//! The closure's code is thus compiled only where a test writes one.

use std::cell::{Cell, RefCell};
use std::marker::PhantomData;

use super::draft::Draft;
use super::stubbing::Stubbing;
use crate::call::Timing;
use crate::state::{Function, Payload, Reply, Usage};
use crate::value::{Held, Hold, HoldLocal, HoldLocked, HoldShared};

pub struct Query;
pub struct Command;

/// Describes the type of a parameter, for any lifetimes that it has.
pub trait Parameter: 'static {
    type At<'a, 'b>;
}

pub struct Val<T>(PhantomData<T>);
pub struct Ref<T: ?Sized>(PhantomData<T>);
pub struct Mut<T: ?Sized>(PhantomData<T>);
/// Any other type with up to two lifetimes, as `WithLifetimes<dyn for<'a, 'b> With<'a, 'b, Type = Option<&'a str>>>`.
pub struct WithLifetimes<W: ?Sized>(PhantomData<W>);

pub trait With<'a, 'b> {
    type Type;
}

impl<T: 'static> Parameter for Val<T> {
    type At<'a, 'b> = T;
}

impl<T: ?Sized + 'static> Parameter for Ref<T> {
    type At<'a, 'b> = &'a T;
}

impl<T: ?Sized + 'static> Parameter for Mut<T> {
    type At<'a, 'b> = &'a mut T;
}

impl<W: ?Sized + for<'a, 'b> With<'a, 'b> + 'static> Parameter for WithLifetimes<W> {
    type At<'a, 'b> = <W as With<'a, 'b>>::Type;
}

/// How each kind of closure is held. [`Call`](crate::call::Call) has the methods that read it back.
impl Draft {
    #[track_caller]
    fn answer(&self, held: Held, function: Function, usage: Usage) {
        self.finish(Reply::Answer(Payload { held, usage, function }));
    }

    #[track_caller]
    pub fn shared<F: Send + Sync + 'static>(&self, closure: F, function: Function) {
        self.answer(HoldShared::hold(closure), function, Usage::Concurrent);
    }

    #[track_caller]
    pub fn shared_local<F: 'static>(&self, closure: F, function: Function) {
        self.answer(HoldLocal::hold(closure), function, Usage::Concurrent);
    }

    #[track_caller]
    pub fn exclusive<F: Send + 'static>(&self, closure: F, function: Function) {
        self.answer(HoldLocked::hold(RefCell::new(closure)), function, Usage::OneAtATime);
    }

    #[track_caller]
    pub fn exclusive_local<F: 'static>(&self, closure: F, function: Function) {
        self.answer(HoldLocal::hold(RefCell::new(closure)), function, Usage::OneAtATime);
    }

    #[track_caller]
    pub fn once<F: Send + 'static>(&self, closure: F, function: Function) {
        self.answer(HoldLocked::hold(Cell::new(Some(closure))), function, Usage::once());
    }
}

/// Writes the closure endings for one signature, inside an `impl` of a type that derefs to
/// [`Stubbing`]. Generated code uses it for the signatures that [`Parameter`] cannot describe.
///
/// The input is `Kind Timing, for[lifetimes] (name: Type, …) -> Result`, and for an async method
/// `, async StaticResult`.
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
        $timing:ty, for $lifetimes:tt $parameters:tt -> $result:ty $(, async $output:ty)?
    ) => {
        $crate::__answers! {
            @one
            /// Computes the result from the arguments. A panic in the closure is the call's panic.
            answers $call [+ $crate::__private::Send] $sync $hold $lifetimes $parameters $result, $timing,
            |call| call.loan().$get::<__F>()
        }
        $crate::__answers! {
            @one
            /// `answers` for a closure that is not `Send`. A call from another thread fails.
            answers_local $call [] [] $hold_local $lifetimes $parameters $result, $timing,
            |call| call.loan().$get::<__F>()
        }
        $crate::__answers! {
            @one
            /// `answers` for a closure that gives something away. A second call fails.
            answers_once FnOnce [+ $crate::__private::Send] [] once $lifetimes $parameters $result, $timing,
            |call| call.take::<__F>()
        }
        $($crate::__answers!(@async $call $sync $hold $get $lifetimes $parameters $result, $timing, $output);)?
    };
    (
        @one $(#[$doc:meta])* $name:ident $call:ident [$($send:tt)*] [$($sync:tt)*] $hold:ident
        [$($lifetime:lifetime),*] ($($argument:ident: $parameter:ty),*) $result:ty, $timing:ty,
        |$current:ident| $closure:expr
    ) => {
        $(#[$doc])*
        #[track_caller]
        pub fn $name<__F>(&self, __answer: __F)
        where
            __F: for<$($lifetime),*> $crate::__private::$call($($parameter),*) -> $result,
            __F: 'static $($send)* $($sync)*,
        {
            let __function: &for<$($lifetime),*> fn($crate::__private::Call<'_>, $($parameter),*)
                -> <$timing as $crate::__private::Timing<$result>>::Out = &const { |$current, $($argument),*| {
                <$timing as $crate::__private::Timing<_>>::deliver($current, ($closure)($($argument),*))
            } };
            $crate::__private::draft(self).$hold(__answer, __function);
        }
    };
    (
        @async $call:ident [$($sync:tt)*] $hold:ident $get:ident
        [$($lifetime:lifetime),*] ($($argument:ident: $parameter:ty),*) $result:ty, $timing:ty, $output:ty
    ) => {
        /// Keeps a call of an async method pending until the closure's future is done. The future
        /// cannot borrow the arguments, so copy what it needs first.
        #[track_caller]
        pub fn answers_async<__F, __Future>(&self, __answer: __F)
        where
            __F: for<$($lifetime),*> $crate::__private::$call($($parameter),*) -> __Future,
            __F: 'static + $crate::__private::Send $($sync)*,
            __Future: $crate::__private::Future<Output = $output> + $crate::__private::Send + 'static,
            $timing: $crate::__private::Asynchronous,
        {
            let __function: &for<$($lifetime),*> fn($crate::__private::Call<'_>, $($parameter),*)
                -> <$timing as $crate::__private::Timing<$result>>::Out = &const { |__call, $($argument),*| {
                let __future = (__call.loan().$get::<__F>())($($argument),*);
                <$timing as $crate::__private::Timing<$output>>::wait($crate::__private::Waiting::on(__future))
            } };
            $crate::__private::draft(self).$hold(__answer, __function);
        }
    };
}

/// The endings for up to six parameters. The macro generates them for longer signatures.
macro_rules! arities {
    ($($(#[$doc:meta])* ($($parameters:tt)*);)*) => {$(
        arities!(@kind $(#[$doc])* Query $($parameters)*);
        arities!(@kind $(#[$doc])* Command $($parameters)*);
    )*};
    (@kind $(#[$doc:meta])* $kind:ident $($argument:ident: $parameter:ident $first:lifetime $second:lifetime),*) => {
        $(#[$doc])*
        impl<$($parameter: Parameter,)* R: 'static, T: Timing<R, Out: 'static>> Stubbing<$kind, ($($parameter,)*), R, T> {
            __answers! {
                $kind T, for[$($first, $second),*] ($($argument: $parameter::At<$first, $second>),*) -> R, async R
            }
        }
    };
}

// One arity is enough for a reader of the docs.
arities! {
    #[cfg_attr(doc, doc(hidden))] ();
    (a: A 'a 'b);
    #[cfg_attr(doc, doc(hidden))] (a: A 'a 'b, b: B 'c 'd);
    #[cfg_attr(doc, doc(hidden))] (a: A 'a 'b, b: B 'c 'd, c: C 'e 'f);
    #[cfg_attr(doc, doc(hidden))] (a: A 'a 'b, b: B 'c 'd, c: C 'e 'f, d: D 'g 'h);
    #[cfg_attr(doc, doc(hidden))] (a: A 'a 'b, b: B 'c 'd, c: C 'e 'f, d: D 'g 'h, e: E 'i 'j);
    #[cfg_attr(doc, doc(hidden))] (a: A 'a 'b, b: B 'c 'd, c: C 'e 'f, d: D 'g 'h, e: E 'i 'j, f: F 'k 'l);
}
