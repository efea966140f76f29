//! The methods that end a stub with a closure: `answers` and its variants. The closure is called an *answer*.
//!
//! Arguments may borrow, and `dyn Any` needs `'static`, so arguments must reach the closure with their real
//! types. `answers` therefore stores a function pointer with the method's own signature, and the generated
//! method downcasts that pointer and calls it. The typed code for an answer is thus compiled only where a
//! test writes one.

use std::marker::PhantomData;

use super::stubbing::Stubbing;
use crate::call::Timing;

/// Marks a stub as that of a query, as the `Kind` parameter of [`Stubbing`]. A query's answers must be `Fn`.
pub struct Query;
/// Marks a stub as that of a command, as the `Kind` parameter of [`Stubbing`]. A command's answers may be
/// `FnMut`.
pub struct Command;

/// A type with no lifetimes that stands for the type of a method's parameter, so that `answers` can ask for a
/// closure that works for every lifetime. `At` is the parameter's real type, given its lifetimes: for the
/// marker `Ref<str>`, `At<'a, 'b>` is `&'a str`.
pub trait Parameter: 'static {
    type At<'a, 'b>;
}

/// Stands for a parameter of type `T`, passed by value, in the type of a stub. It tells `answers` what its
/// closure takes.
pub struct Val<T>(PhantomData<T>);
/// Stands for a parameter of type `&T`, with any lifetime, in the type of a stub. It tells `answers` what its
/// closure takes.
pub struct Ref<T: ?Sized>(PhantomData<T>);
/// Stands for a parameter of type `&mut T`, with any lifetime, in the type of a stub. It tells `answers` what
/// its closure takes.
pub struct Mut<T: ?Sized>(PhantomData<T>);
/// Stands for a parameter whose type has one or two lifetimes inside it, in the type of a stub. It tells
/// `answers` what its closure takes. `W` spells out the parameter's type for any two lifetimes: for an
/// `Option<&str>`, the macro writes `WithLifetimes<dyn for<'a, 'b> With<'a, 'b, Type = Option<&'a str>>>`.
pub struct WithLifetimes<W: ?Sized>(PhantomData<W>);

/// A way to pass a type with its lifetimes left open as a generic argument, which Rust has no syntax for.
/// `dyn for<'a, 'b> With<'a, 'b, Type = &'a str>` is one `'static` type, from which `Type` gives `&'a str`
/// for any `'a`. Only such `dyn` types are used, so the trait has no impls.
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

/// Declares `answers` and its variants, the methods that end a stub with a closure, for one method signature.
/// The macro is called inside an `impl` of [`Stubbing`], the type of a stub that has its matchers. For a
/// signature that those impls do not cover, such as one with seven parameters, generated code calls it for a
/// wrapper of `Stubbing`. It also declares `for_calls` and `for_one_call`, which must return that same type
/// so that `answers` can follow them.
///
/// In the input `Query Awaited, for['a] (name: &'a str) -> u32, async u32`, `Query` or `Command` is the kind
/// of method, and `Awaited` is the marker type that says whether it is async. The signature follows. The last
/// part, for an async method only, is the output of the future that `answers_async` takes.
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

        /// Makes this a queued stub, which serves this many matching calls and is then passed over. Queued
        /// stubs are tried oldest first, and before any other stub. A strict test fails if a queued stub of a
        /// command has calls left at the end of the test.
        #[track_caller]
        pub fn for_calls(self, calls: $crate::__private::usize) -> Self {
            $crate::__private::draft(&self).queue_for(calls);
            self
        }

        $crate::__answers! {
            @returning
            /// Makes each matching call run the closure on its arguments, and return what the closure
            /// returns. If the closure panics, the call panics.
            answers, closure: $closure [+ $crate::__private::Send $($sync)*], finish: $finish,
            fetch: |call| call.loan().$borrow::<__F>(),
            $timing, for $lifetimes $parameters -> $result
        }
        $crate::__answers! {
            @returning
            /// Makes each matching call return what the closure returns, for a closure that is not `Send`. A
            /// call from any thread but the one that made the stub fails the test.
            answers_local, closure: $closure [], finish: $finish_local,
            fetch: |call| call.loan().$borrow::<__F>(),
            $timing, for $lifetimes $parameters -> $result
        }
        $crate::__answers! {
            @returning
            /// Makes a matching call return what the closure returns, for a closure that can run only once. A
            /// second call fails the test.
            answers_once, closure: FnOnce [+ $crate::__private::Send], finish: finish_with_fn_once,
            fetch: |call| call.take::<__F>(),
            $timing, for $lifetimes $parameters -> $result
        }
        $crate::__answers! {
            @async
            /// Keeps a call of an async method pending until the future that the closure returns is done.
            /// That future cannot borrow the arguments, so have the closure copy what the future needs.
            answers_async, closure: $closure [+ $crate::__private::Send $($sync)*], finish: $finish, borrow: $borrow,
            future: [+ $crate::__private::Send], wait: on,
            $timing, for $lifetimes $parameters -> $result $(, async $output)?
        }
        $crate::__answers! {
            @async
            /// Keeps a call of an async method pending until the future that the closure returns is done, for
            /// a closure or a future that is not `Send`. A call or a poll on any thread but the one that made
            /// the stub fails the test.
            answers_async_local, closure: $closure [], finish: $finish_local, borrow: $borrow,
            future: [], wait: on_local,
            $timing, for $lifetimes $parameters -> $result $(, async $output)?
        }
    };
    // Declares one method, such as `answers`, whose closure returns the call's result. `fetch` is the
    // expression that gets the stored closure back from the stub during a call.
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
    // Declares one method, such as `answers_async`, whose closure returns a future. `wait` names the
    // constructor of `Waiting` that stores that future: `on` if the future is `Send`, and otherwise
    // `on_local`.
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
    // The input has no `async` part, so the doubled method is not async, and gets no `answers_async`.
    (@async $($not_async:tt)*) => {};
}

/// Declares `answers` and its variants for the stubs of all queries and commands that have one number of
/// parameters. Each parameter is given as a name, a type parameter and two lifetimes, as in `a: A 'a 'b`. For
/// a method with more than six parameters, `#[double]` generates these methods instead.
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

// rustc quotes the whole macro call in a user's error, so each call is one line. The API docs show only the
// methods for one parameter, marked `documented`, since the others differ only in the number of parameters.
endings!();
endings!(documented, a: A 'a 'b);
endings!(a: A 'a 'b, b: B 'c 'd);
endings!(a: A 'a 'b, b: B 'c 'd, c: C 'e 'f);
endings!(a: A 'a 'b, b: B 'c 'd, c: C 'e 'f, d: D 'g 'h);
endings!(a: A 'a 'b, b: B 'c 'd, c: C 'e 'f, d: D 'g 'h, e: E 'i 'j);
endings!(a: A 'a 'b, b: B 'c 'd, c: C 'e 'f, d: D 'g 'h, e: E 'i 'j, f: F 'k 'l);
