//! `returns` and `returns_in_order`, for a value of any type.
//!
//! Whether a value can repeat, and whether it can cross threads, is found as in `layers.rs`.
//! These layers are resolved in the test, where even a generic trait's types are concrete.

use std::any::Any;
use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use super::reply::{Usage, Value};
use super::timing::{Function, Give, Giving};
use super::{Draft, Reply, Source};
use crate::call::{Call, Plan};
use crate::held::{Held, Hold, OnThread, Sendable, Shared, downcast};

struct Cloned;
struct Taken;
struct OkCloned;
struct ErrTaken;

impl<R: Clone + 'static> Give<R> for Cloned {
    fn give(call: &Call<'_>) -> R {
        let loan;
        let value: &dyn Any = match call.plan {
            Plan::Value(Held::Shared(value)) => &**value,
            _ => {
                loan = call.loan();
                loan.any()
            }
        };
        downcast!(value, R).clone()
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

impl Value {
    fn repeating(held: Held, function: Function) -> Self {
        Self(Source { held, usage: Usage::Shared }, function)
    }

    fn once(held: Held, function: Function) -> Self {
        Self(Source { held, usage: Usage::Once(AtomicBool::new(false)) }, function)
    }
}

fn repeating<R: Clone + 'static, M: Giving<R>, H: Hold<R>>(value: R) -> Value {
    Value::repeating(H::hold(value), M::function::<Cloned>())
}

fn once<R: 'static, M: Giving<R>, H: Hold<Cell<Option<R>>>>(value: R) -> Value {
    Value::once(H::hold(Cell::new(Some(value))), M::function::<Taken>())
}

/// An `Ok` repeats, and crosses threads, whatever the error type is.
fn ok_repeating<T, E, M, HoldOk, HoldErr>(value: Result<T, E>) -> Value
where
    T: Clone + 'static,
    E: 'static,
    M: Giving<Result<T, E>>,
    HoldOk: Hold<T>,
    HoldErr: Hold<Cell<Option<E>>>,
{
    match value {
        Ok(content) => Value::repeating(HoldOk::hold(content), M::function::<OkCloned>()),
        Err(error) => Value::once(HoldErr::hold(Cell::new(Some(error))), M::function::<ErrTaken>()),
    }
}

impl Draft {
    #[track_caller]
    fn value(&self, value: Value) {
        self.values(vec![value]);
    }

    #[track_caller]
    fn values(&self, values: Vec<Value>) {
        self.finish(Reply::Values { values: values.into(), next: AtomicUsize::new(0) });
    }
}

/// The endings of a [`Stubbing`](super::Stubbing) that take values.
///
/// They accept any value of the result type, whatever bounds are shown here. Each has an example.
pub struct Returns<R, M>(Layer1<R, M>);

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
        self.draft().value(repeating::<R, M, Shared>(value));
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
        self.draft().values(values.into_iter().map(repeating::<R, M, Shared>).collect());
    }
}

/// Declares each layer as a wrapper of the next, with the way to the draft, and the value it makes
/// under its bounds.
macro_rules! layers {
    ($($layer:ident($next:ident) [$($field:tt)*] impl[$($generics:tt)*] $result:ty => $value:expr;)*) => {$(
        pub struct $layer<R, M>($next<R, M>);

        impl<$($generics)*, M: Giving<$result>> $layer<$result, M> {
            #[track_caller]
            pub fn returns(&self, value: $result) {
                self$(.$field)*.value($value(value));
            }

            #[track_caller]
            pub fn returns_in_order(&self, values: impl IntoIterator<Item = $result>) {
                self$(.$field)*.values(values.into_iter().map($value).collect());
            }
        }

        impl<R, M> Deref for $layer<R, M> {
            type Target = $next<R, M>;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }
    )*};
}

layers! {
    Layer1(Layer2) [0 0 0 0 0 0 0 0 0] impl[R: Clone + Send + 'static] R => repeating::<R, M, Sendable>;
    Layer2(Layer3) [0 0 0 0 0 0 0 0] impl[R: Clone + 'static] R => repeating::<R, M, OnThread>;
    Layer3(Layer4) [0 0 0 0 0 0 0] impl[T: Clone + Send + Sync + 'static, E: Send + 'static] Result<T, E>
        => ok_repeating::<T, E, M, Shared, Sendable>;
    Layer4(Layer5) [0 0 0 0 0 0] impl[T: Clone + Send + 'static, E: Send + 'static] Result<T, E>
        => ok_repeating::<T, E, M, Sendable, Sendable>;
    Layer5(Layer6) [0 0 0 0 0] impl[T: Clone + Send + 'static, E: 'static] Result<T, E>
        => ok_repeating::<T, E, M, Sendable, OnThread>;
    Layer6(Layer7) [0 0 0 0] impl[T: Clone + 'static, E: 'static] Result<T, E>
        => ok_repeating::<T, E, M, OnThread, OnThread>;
    Layer7(Layer8) [0 0 0] impl[R: Send + 'static] R => once::<R, M, Sendable>;
    Layer8(End) [0 0] impl[R: 'static] R => once::<R, M, OnThread>;
}

pub struct End<R, M>(Draft, PhantomData<fn(R, M) -> R>);

impl<R, M> Returns<R, M> {
    pub(super) fn new(draft: Draft) -> Self {
        Self(Layer1(Layer2(Layer3(Layer4(Layer5(Layer6(Layer7(Layer8(End(draft, PhantomData))))))))))
    }

    pub(super) fn draft(&self) -> &Draft {
        &self.0.0.0.0.0.0.0.0.0.0
    }
}

#[doc(hidden)]
impl<R, M> Deref for Returns<R, M> {
    type Target = Layer1<R, M>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}
