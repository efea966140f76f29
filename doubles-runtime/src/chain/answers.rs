//! The endings that take a closure, which is called an *answer*.
//!
//! Arguments may borrow, so their types cannot be erased on the way to the closure. Instead, the ending stores a
//! function pointer with the method's own signature, and the generated method downcasts that pointer and calls
//! it. The typed code for an answer is thus compiled only where a test writes one.

use std::marker::PhantomData;

use super::stubbing::Stubbing;
use crate::call::Timing;

/// The `Kind` of a query's [`Stubbing`], whose answers are `Fn`.
pub struct Query;
/// The `Kind` of a command's [`Stubbing`], whose answers are `FnMut`.
pub struct Command;

/// A `'static` marker for the type of a parameter. `At` is that type with its lifetimes filled in.
pub trait Parameter: 'static {
    type At<'a, 'b>;
}

/// The marker for a parameter of type `T`.
pub struct Val<T>(PhantomData<T>);
/// The marker for a parameter of type `&T`.
pub struct Ref<T: ?Sized>(PhantomData<T>);
/// The marker for a parameter of type `&mut T`.
pub struct Mut<T: ?Sized>(PhantomData<T>);
/// The marker for any other parameter with up to two lifetimes. For an `Option<&str>`, the macro writes
/// `WithLifetimes<dyn for<'a, 'b> With<'a, 'b, Type = Option<&'a str>>>`.
pub struct WithLifetimes<W: ?Sized>(PhantomData<W>);

/// Nothing implements this trait. Its `dyn` type is a way to write a type that depends on two lifetimes.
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

/// Declares the endings that take a closure, for one signature. It goes inside an `impl` of [`Stubbing`], or of a
/// generated type that derefs to `Stubbing` for a signature that [`Parameter`] cannot describe.
///
/// The input `Query Awaited, for['a] (name: &'a str) -> u32, async u32` gives the method's kind, its timing, its
/// signature and, for an async method only, the output of the future that `answers_async` takes.
#[doc(hidden)]
#[macro_export]
macro_rules! __answers {
    (Query $($signature:tt)*) => {
        $crate::__answers! {
            @all closure: Fn [+ $crate::__private::Sync], finish: finish_with_fn, finish_local: finish_with_local_fn,
            borrow: get, $($signature)*
        }
    };
    (Command $($signature:tt)*) => {
        $crate::__answers! {
            @all closure: FnMut [], finish: finish_with_fn_mut, finish_local: finish_with_local_fn_mut,
            borrow: get_mut, $($signature)*
        }
    };
    (
        @all closure: $closure:ident [$($sync:tt)*], finish: $finish:ident, finish_local: $finish_local:ident,
        borrow: $borrow:ident,
        $timing:ty, for $lifetimes:tt $parameters:tt -> $result:ty $(, async $output:ty)?
    ) => {
        $crate::__answers! {
            @returning
            /// Computes the result from the arguments. A panic in the closure is the call's panic.
            answers, closure: $closure [+ $crate::__private::Send $($sync)*], finish: $finish,
            fetch: |call| call.loan().$borrow::<__F>(),
            $timing, for $lifetimes $parameters -> $result
        }
        $crate::__answers! {
            @returning
            /// Computes the result with a closure that is not `Send`. A call from another thread fails.
            answers_local, closure: $closure [], finish: $finish_local,
            fetch: |call| call.loan().$borrow::<__F>(),
            $timing, for $lifetimes $parameters -> $result
        }
        $crate::__answers! {
            @returning
            /// Computes the result with a closure that can run only once. A second call fails.
            answers_once, closure: FnOnce [+ $crate::__private::Send], finish: finish_with_fn_once,
            fetch: |call| call.take::<__F>(),
            $timing, for $lifetimes $parameters -> $result
        }
        $crate::__answers! {
            @async closure: $closure [$($sync)*], finish: $finish, borrow: $borrow,
            $timing, for $lifetimes $parameters -> $result $(, async $output)?
        }
    };
    // One ending whose closure returns the result. `fetch` gets the closure back from the stub during a call.
    (
        @returning $(#[$doc:meta])* $name:ident, closure: $closure:ident [$($bounds:tt)*], finish: $finish:ident,
        fetch: |$call:ident| $fetch:expr,
        $timing:ty, for [$($lifetime:lifetime),*] ($($argument:ident: $parameter:ty),*) -> $result:ty
    ) => {
        $(#[$doc])*
        #[track_caller]
        pub fn $name<__F>(&self, __answer: __F)
        where
            __F: for<$($lifetime),*> $crate::__private::$closure($($parameter),*) -> $result,
            __F: 'static $($bounds)*,
        {
            let __function: &for<$($lifetime),*> fn($crate::__private::Call<'_>, $($parameter),*)
                -> <$timing as $crate::__private::Timing<$result>>::Out = &const { |$call, $($argument),*| {
                <$timing as $crate::__private::Timing<_>>::deliver($call, ($fetch)($($argument),*))
            } };
            $crate::__private::draft(self).$finish(__answer, __function);
        }
    };
    // A method that is not async has no ending whose closure returns a future.
    (
        @async closure: $closure:ident $sync:tt, finish: $finish:ident, borrow: $borrow:ident,
        $timing:ty, for $lifetimes:tt $parameters:tt -> $result:ty
    ) => {};
    (
        @async closure: $closure:ident [$($sync:tt)*], finish: $finish:ident, borrow: $borrow:ident,
        $timing:ty, for [$($lifetime:lifetime),*] ($($argument:ident: $parameter:ty),*) -> $result:ty, async $output:ty
    ) => {
        /// Keeps a call of an async method pending until the closure's future is done. The future
        /// cannot borrow the arguments, so copy what it needs first.
        #[track_caller]
        pub fn answers_async<__F, __Future>(&self, __answer: __F)
        where
            __F: for<$($lifetime),*> $crate::__private::$closure($($parameter),*) -> __Future,
            __F: 'static + $crate::__private::Send $($sync)*,
            __Future: $crate::__private::Future<Output = $output> + $crate::__private::Send + 'static,
            $timing: $crate::__private::Asynchronous,
        {
            let __function: &for<$($lifetime),*> fn($crate::__private::Call<'_>, $($parameter),*)
                -> <$timing as $crate::__private::Timing<$result>>::Out = &const { |__call, $($argument),*| {
                let __future = (__call.loan().$borrow::<__F>())($($argument),*);
                <$timing as $crate::__private::Timing<$output>>::wait($crate::__private::Waiting::on(__future))
            } };
            $crate::__private::draft(self).$finish(__answer, __function);
        }
    };
}

/// Gives `Stubbing` its closure endings, for each listed number of parameters. `#[double]` generates the endings of
/// a method that has more parameters.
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

// The API docs show the endings for one parameter only, since the others differ in nothing else.
arities! {
    #[cfg_attr(doc, doc(hidden))] ();
    (a: A 'a 'b);
    #[cfg_attr(doc, doc(hidden))] (a: A 'a 'b, b: B 'c 'd);
    #[cfg_attr(doc, doc(hidden))] (a: A 'a 'b, b: B 'c 'd, c: C 'e 'f);
    #[cfg_attr(doc, doc(hidden))] (a: A 'a 'b, b: B 'c 'd, c: C 'e 'f, d: D 'g 'h);
    #[cfg_attr(doc, doc(hidden))] (a: A 'a 'b, b: B 'c 'd, c: C 'e 'f, d: D 'g 'h, e: E 'i 'j);
    #[cfg_attr(doc, doc(hidden))] (a: A 'a 'b, b: B 'c 'd, c: C 'e 'f, d: D 'g 'h, e: E 'i 'j, f: F 'k 'l);
}
