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
/// generated type that derefs to `Stubbing` for a signature that [`Parameter`] cannot describe. It also declares
/// `for_calls` and `for_one_call`, since those must return the very type that has the endings.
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
        /// Makes this a queued stub that serves one call. See [`for_calls`](Self::for_calls).
        #[track_caller]
        pub fn for_one_call(self) -> Self {
            self.for_calls(1)
        }

        /// Makes this a queued stub, which serves this many matching calls and is then passed over. Queued stubs
        /// are tried oldest first, and before any other stub. A strict test fails if a queued stub of a command has
        /// calls left at the end of the test.
        #[track_caller]
        pub fn for_calls(self, calls: $crate::__private::usize) -> Self {
            $crate::__private::draft(&self).queue_for(calls);
            self
        }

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
            @async
            /// Keeps a call of an async method pending until the closure's future is done. The future cannot
            /// borrow the arguments, so copy what it needs first.
            answers_async, closure: $closure [+ $crate::__private::Send $($sync)*], finish: $finish, borrow: $borrow,
            future: [+ $crate::__private::Send], wait: on,
            $timing, for $lifetimes $parameters -> $result $(, async $output)?
        }
        $crate::__answers! {
            @async
            /// Waits as `answers_async` does, for a closure or a future that is not `Send`. A call or a poll on
            /// another thread fails.
            answers_async_local, closure: $closure [], finish: $finish_local, borrow: $borrow,
            future: [], wait: on_local,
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
    // One ending whose closure returns a future. `wait` is the function of `Waiting` that holds the future.
    (
        @async $(#[$doc:meta])* $name:ident, closure: $closure:ident [$($bounds:tt)*], finish: $finish:ident,
        borrow: $borrow:ident, future: [$($future_bounds:tt)*], wait: $wait:ident,
        $timing:ty, for [$($lifetime:lifetime),*] ($($argument:ident: $parameter:ty),*) -> $result:ty, async $output:ty
    ) => {
        $(#[$doc])*
        #[track_caller]
        pub fn $name<__F, __Future>(&self, __answer: __F)
        where
            __F: for<$($lifetime),*> $crate::__private::$closure($($parameter),*) -> __Future,
            __F: 'static $($bounds)*,
            __Future: $crate::__private::Future<Output = $output> + 'static $($future_bounds)*,
            $timing: $crate::__private::Asynchronous,
        {
            let __function: &for<$($lifetime),*> fn($crate::__private::Call<'_>, $($parameter),*)
                -> <$timing as $crate::__private::Timing<$result>>::Out = &const { |__call, $($argument),*| {
                let __future = (__call.loan().$borrow::<__F>())($($argument),*);
                let __waiting = $crate::__private::Waiting::$wait(__call, __future);
                <$timing as $crate::__private::Timing<$output>>::wait(__waiting)
            } };
            $crate::__private::draft(self).$finish(__answer, __function);
        }
    };
    // A method that is not async has no ending whose closure returns a future.
    (@async $($not_async:tt)*) => {};
}

/// Gives the `Stubbing` of a query and that of a command their closure endings, for one number of parameters.
/// `#[double]` generates the endings of a method that has more than six parameters.
macro_rules! endings {
    (@kind $(#[$doc:meta])* $kind:ident $($argument:ident: $parameter:ident $first:lifetime $second:lifetime),*) => {
        $(#[$doc])*
        impl<$($parameter: Parameter,)* R: 'static, T: Timing<R, Out: 'static>> Stubbing<$kind, ($($parameter,)*), R, T> {
            __answers! {
                $kind T, for[$($first, $second),*] ($($argument: $parameter::At<$first, $second>),*) -> R, async R
            }
        }
    };
    (documented, $($parameters:tt)*) => {
        endings!(@kind Query $($parameters)*);
        endings!(@kind Command $($parameters)*);
    };
    ($($parameters:tt)*) => {
        endings!(@kind #[cfg_attr(doc, doc(hidden))] Query $($parameters)*);
        endings!(@kind #[cfg_attr(doc, doc(hidden))] Command $($parameters)*);
    };
}

// rustc quotes the whole macro call in a user's error, so each call is one line. The API docs show the endings for
// one parameter only, since the others differ in nothing else.
endings!();
endings!(documented, a: A 'a 'b);
endings!(a: A 'a 'b, b: B 'c 'd);
endings!(a: A 'a 'b, b: B 'c 'd, c: C 'e 'f);
endings!(a: A 'a 'b, b: B 'c 'd, c: C 'e 'f, d: D 'g 'h);
endings!(a: A 'a 'b, b: B 'c 'd, c: C 'e 'f, d: D 'g 'h, e: E 'i 'j);
endings!(a: A 'a 'b, b: B 'c 'd, c: C 'e 'f, d: D 'g 'h, e: E 'i 'j, f: F 'k 'l);
