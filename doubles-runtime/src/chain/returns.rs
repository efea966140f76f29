//! `returns` and `returns_in_order`, for a value of any type.
//!
//! What a stub can do with its value depends on whether the value is `Clone`, `Send` and `Sync`. To find that
//! out without requiring it, [`Returns`] derefs through a series of wrapper types, called *rungs*, each with
//! its own `returns` under weaker bounds than the last. rustc calls the first `returns` whose bounds hold. It
//! chooses at the test's own line, where even the types of a generic trait are known. `value/probe.rs` uses
//! the same trick.

use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::Deref;

use super::draft::Draft;
use crate::call::{Call, MakeValue, ValueTiming};
use crate::state::{Payload, Usage};
use crate::value::{Hold, HoldLocal, HoldLocked, HoldShared, downcast};

/// Makes a call's result by cloning the stub's value.
struct Cloned;
/// Makes a call's result by moving the value out of the stub.
struct Taken;
/// Makes an `Ok` result by cloning its content from the stub.
struct OkCloned;
/// Makes an `Err` result by moving the error out of the stub.
struct ErrTaken;

impl<R: Clone + 'static> MakeValue<R> for Cloned {
    fn make(call: &Call<'_>) -> R {
        downcast!(call.loan().any(), R).clone()
    }
}

impl<R: 'static> MakeValue<R> for Taken {
    fn make(call: &Call<'_>) -> R {
        call.take()
    }
}

impl<T: Clone + 'static, E> MakeValue<Result<T, E>> for OkCloned {
    fn make(call: &Call<'_>) -> Result<T, E> {
        Ok(Cloned::make(call))
    }
}

impl<T, E: 'static> MakeValue<Result<T, E>> for ErrTaken {
    fn make(call: &Call<'_>) -> Result<T, E> {
        Err(call.take())
    }
}

fn repeating<R: Clone + 'static, M: ValueTiming<R>, H: Hold<R>>(value: R) -> Payload {
    Payload { held: H::hold(value), usage: Usage::Concurrent, function: M::function::<Cloned>() }
}

fn once<R: 'static, M: ValueTiming<R>, H: Hold<Cell<Option<R>>>>(value: R) -> Payload {
    Payload { held: H::hold(Cell::new(Some(value))), usage: Usage::Once, function: M::function::<Taken>() }
}

/// Stores a stub's `Result` that is not `Clone` as a whole, such as an `io::Result<String>`. Only the content
/// is stored, so an `Ok` can be cloned for every call, and cross threads, whatever the error type is. An
/// `Err` serves one call. `M` marks whether the method is async, and `HoldOk` and `HoldErr` choose how each
/// content is shared between threads.
fn ok_repeating<T, E, M, HoldOk, HoldErr>(value: Result<T, E>) -> Payload
where
    T: Clone + 'static,
    E: 'static,
    M: ValueTiming<Result<T, E>>,
    HoldOk: Hold<T>,
    HoldErr: Hold<Cell<Option<E>>>,
{
    match value {
        Ok(content) => Payload {
            held: HoldOk::hold(content),
            usage: Usage::Concurrent,
            function: M::function::<OkCloned>(),
        },
        Err(error) => Payload {
            held: HoldErr::hold(Cell::new(Some(error))),
            usage: Usage::Once,
            function: M::function::<ErrTaken>(),
        },
    }
}

/// The two methods that finish a stub with values: `returns` and `returns_in_order`. A test reaches them
/// through [`Stubbing`](super::Stubbing), which derefs to this type.
///
/// Both methods accept any value of the stubbed method's result type `R`, whatever bounds are shown here:
/// hidden methods of the same names take over for a value that is not `Clone`, `Send` or `Sync`.
pub struct Returns<R, M>(IsCloneSend<R, M>);

impl<R: Clone + Send + Sync + 'static, M: ValueTiming<R>> Returns<R, M> {
    /// Makes matching calls return the value. An async method is stubbed with its output.
    ///
    /// The value repeats if it is `Clone`, or is an `Ok` whose content is `Clone`. Any other value is
    /// good for one call; use `answers` to make a new one each time. A value that is not `Send` works
    /// only on the thread that supplied it.
    ///
    /// ```
    /// # use doubles::*;
    /// # #[double] trait Disk { fn read(&self, path: &str) -> std::io::Result<String>; }
    /// let disk = DiskDouble::new();
    /// stub(&disk).read("motd").returns(Ok("hello".to_owned()));
    ///
    /// assert_eq!(disk.read("motd").unwrap(), "hello");
    /// assert_eq!(disk.read("motd").unwrap(), "hello");
    /// ```
    #[track_caller]
    pub fn returns(&self, value: R) {
        self.draft().finish_with_value(repeating::<R, M, HoldShared>(value));
    }

    /// Makes matching calls return the values, one per call. The last value then repeats, as with
    /// [`returns`](Self::returns). An empty list fails the test at once.
    ///
    /// ```
    /// # use doubles::*;
    /// # #[double] trait Job { fn is_done(&self) -> bool; }
    /// let job = JobDouble::new();
    /// stub(&job).is_done().returns_in_order([false, true]);
    ///
    /// assert_eq!([job.is_done(), job.is_done(), job.is_done()], [false, true, true]);
    /// ```
    #[track_caller]
    pub fn returns_in_order(&self, values: impl IntoIterator<Item = R>) {
        self.draft().finish_with_values(values.into_iter().map(repeating::<R, M, HoldShared>).collect());
    }
}

/// Declares the wrapper types that [`Returns`] derefs through, one inside another. Each has its own `returns`
/// and `returns_in_order` under different bounds, and rustc picks the first whose bounds the value meets.
/// `IsClone impl[R: Clone] R => repeating::<…>;` declares a struct `IsClone` that wraps the next type in the
/// list and derefs to it. Its two methods need `R: Clone`, and store each value with the function
/// `repeating`.
///
/// The unfinished stub is in the innermost wrapper, and each method reaches it by a path of fields, such as
/// `self.IsSend.Otherwise.Bottom`. Going through `Deref` instead would compile one `deref` for each wrapper
/// and each result type.
macro_rules! rungs {
    ($first:ident impl $generics:tt $result:ty => $source:expr; $($rung:ident impl $g:tt $r:ty => $s:expr;)*) => {
        rungs!(@wrap $first $($rung)* Bottom);
        rungs!(@endings $first [$($rung)* Bottom] $generics $result, $source);
        rungs!($($rung impl $g $r => $s;)*);
    };
    () => {};
    (@wrap $rung:ident $next:ident $($rest:ident)*) => {
        #[expect(non_snake_case, reason = "a macro cannot make up another name")]
        pub struct $rung<R, M> {
            $next: $next<R, M>,
        }

        impl<R, M> Deref for $rung<R, M> {
            type Target = $next<R, M>;

            fn deref(&self) -> &Self::Target {
                &self.$next
            }
        }
    };
    (@endings $rung:ident [$($below:ident)*] [$($generics:tt)*] $result:ty, $source:expr) => {
        impl<$($generics)*, M: ValueTiming<$result>> $rung<$result, M> {
            #[doc(hidden)]
            #[track_caller]
            pub fn returns(&self, value: $result) {
                self$(.$below)*.draft.finish_with_value($source(value));
            }

            #[doc(hidden)]
            #[track_caller]
            pub fn returns_in_order(&self, values: impl IntoIterator<Item = $result>) {
                self$(.$below)*.draft.finish_with_values(values.into_iter().map($source).collect());
            }
        }
    };
}

/// Declares the nested wrapper types that [`Returns`] derefs through, one for each line of input, so that
/// `returns` accepts values with and without `Clone`, `Send` and `Sync`. It also declares the two functions
/// that must name every wrapper: `Returns::new`, which puts the unfinished stub inside them all, and
/// `Returns::draft`, which reaches it again.
macro_rules! returns {
    ($($rung:ident impl $generics:tt $result:ty => $source:expr;)*) => {
        rungs!($($rung impl $generics $result => $source;)*);
        returns!(@top $($rung)*);
    };
    (@top $first:ident $($below:ident)*) => {
        impl<R, M> Returns<R, M> {
            pub(super) fn new(draft: Draft) -> Self {
                Self(returns!(@around draft, $first $($below)* Bottom))
            }

            pub(super) fn draft(&self) -> &Draft {
                &self.0$(.$below)*.Bottom.draft
            }
        }
    };
    (@around $draft:ident, Bottom) => { Bottom { draft: $draft, types: PhantomData } };
    (@around $draft:ident, $rung:ident $next:ident $($below:ident)*) => {
        $rung { $next: returns!(@around $draft, $next $($below)*) }
    };
}

returns! {
    IsCloneSend impl[R: Clone + Send + 'static] R => repeating::<R, M, HoldLocked>;
    IsClone impl[R: Clone + 'static] R => repeating::<R, M, HoldLocal>;
    OkIsSync impl[T: Clone + Send + Sync + 'static, E: Send + 'static] Result<T, E>
        => ok_repeating::<T, E, M, HoldShared, HoldLocked>;
    BothAreSend impl[T: Clone + Send + 'static, E: Send + 'static] Result<T, E>
        => ok_repeating::<T, E, M, HoldLocked, HoldLocked>;
    OkIsSend impl[T: Clone + Send + 'static, E: 'static] Result<T, E> => ok_repeating::<T, E, M, HoldLocked, HoldLocal>;
    OkIsClone impl[T: Clone + 'static, E: 'static] Result<T, E> => ok_repeating::<T, E, M, HoldLocal, HoldLocal>;
    IsSend impl[R: Send + 'static] R => once::<R, M, HoldLocked>;
    Otherwise impl[R: 'static] R => once::<R, M, HoldLocal>;
}

/// Holds the unfinished stub inside a [`Returns`]. `Returns` derefs through nested wrapper types so that
/// rustc can pick a `returns` method to suit the value's traits, and this is the innermost of those types.
/// `R` is the method's result type, and `M` marks whether the method is async.
pub struct Bottom<R, M> {
    draft: Draft,
    types: PhantomData<fn(R, M) -> R>,
}

#[doc(hidden)]
impl<R, M> Deref for Returns<R, M> {
    type Target = IsCloneSend<R, M>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}
