//! `returns` and `returns_in_order`, for a value of any type.
//!
//! Whether a value can repeat, and whether it can cross threads, is found as in `value/probe.rs`.
//! These layers are resolved in the test, where even a generic trait's types are concrete.

use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::atomic::AtomicUsize;

use super::draft::Draft;
use crate::call::{Call, Give, Giving};
use crate::state::{Payload, Reply, Usage};
use crate::value::{Hold, HoldLocal, HoldLocked, HoldShared, downcast};

struct Cloned;
struct Taken;
struct OkCloned;
struct ErrTaken;

impl<R: Clone + 'static> Give<R> for Cloned {
    fn give(call: &Call<'_>) -> R {
        downcast!(call.loan().any(), R).clone()
    }
}

impl<R: 'static> Give<R> for Taken {
    fn give(call: &Call<'_>) -> R {
        call.take()
    }
}

impl<T: Clone + 'static, E> Give<Result<T, E>> for OkCloned {
    fn give(call: &Call<'_>) -> Result<T, E> {
        Ok(Cloned::give(call))
    }
}

impl<T, E: 'static> Give<Result<T, E>> for ErrTaken {
    fn give(call: &Call<'_>) -> Result<T, E> {
        Err(call.take())
    }
}

fn repeating<R: Clone + 'static, M: Giving<R>, H: Hold<R>>(value: R) -> Payload {
    Payload { held: H::hold(value), usage: Usage::Concurrent, function: M::function::<Cloned>() }
}

fn once<R: 'static, M: Giving<R>, H: Hold<Cell<Option<R>>>>(value: R) -> Payload {
    Payload { held: H::hold(Cell::new(Some(value))), usage: Usage::once(), function: M::function::<Taken>() }
}

/// An `Ok` repeats, and crosses threads, whatever the error type is.
fn ok_repeating<T, E, M, HoldOk, HoldErr>(value: Result<T, E>) -> Payload
where
    T: Clone + 'static,
    E: 'static,
    M: Giving<Result<T, E>>,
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
            usage: Usage::once(),
            function: M::function::<ErrTaken>(),
        },
    }
}

impl Draft {
    #[track_caller]
    fn value(&self, value: Payload) {
        self.values(vec![value]);
    }

    #[track_caller]
    fn values(&self, values: Vec<Payload>) {
        self.finish(Reply::Values { values, next: AtomicUsize::new(0) });
    }
}

/// The endings of a [`Stubbing`](super::Stubbing) that take values.
///
/// They accept any value of the result type, whatever bounds are shown here. Each has an example.
pub struct Returns<R, M>(IsCloneSend<R, M>);

impl<R: Clone + Send + Sync + 'static, M: Giving<R>> Returns<R, M> {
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
        self.draft().value(repeating::<R, M, HoldShared>(value));
    }

    /// Makes matching calls return the values, one per call. The last then behaves as in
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
        self.draft().values(values.into_iter().map(repeating::<R, M, HoldShared>).collect());
    }
}

/// Declares each layer as a wrapper of the next, in a field named after that, with the source that its
/// endings make of a value.
///
/// The draft is at the bottom, and each layer reaches it by naming the fields on the way. Going through
/// `Deref` would be a function for each step, compiled again for each result type.
macro_rules! returns_layers {
    ($first:ident impl $generics:tt $result:ty => $source:expr; $($layer:ident impl $g:tt $r:ty => $s:expr;)*) => {
        returns_layers!(@wrap $first $($layer)* Bottom);
        returns_layers!(@endings $first [$($layer)* Bottom] $generics $result, $source);
        returns_layers!($($layer impl $g $r => $s;)*);
    };
    () => {};
    (@wrap $layer:ident $next:ident $($rest:ident)*) => {
        #[expect(non_snake_case, reason = "a macro cannot make up another name")]
        pub struct $layer<R, M> {
            $next: $next<R, M>,
        }

        impl<R, M> Deref for $layer<R, M> {
            type Target = $next<R, M>;

            fn deref(&self) -> &Self::Target {
                &self.$next
            }
        }
    };
    (@endings $layer:ident [$($below:ident)*] [$($generics:tt)*] $result:ty, $source:expr) => {
        impl<$($generics)*, M: Giving<$result>> $layer<$result, M> {
            #[doc(hidden)]
            #[track_caller]
            pub fn returns(&self, value: $result) {
                self$(.$below)*.draft.value($source(value));
            }

            #[doc(hidden)]
            #[track_caller]
            pub fn returns_in_order(&self, values: impl IntoIterator<Item = $result>) {
                self$(.$below)*.draft.values(values.into_iter().map($source).collect());
            }
        }
    };
}

/// Declares the layers, and the way from [`Returns`] through all of them.
macro_rules! returns {
    ($($layer:ident impl $generics:tt $result:ty => $source:expr;)*) => {
        returns_layers!($($layer impl $generics $result => $source;)*);
        returns!(@top $($layer)*);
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
    (@around $draft:ident, $layer:ident $next:ident $($below:ident)*) => {
        $layer { $next: returns!(@around $draft, $next $($below)*) }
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
