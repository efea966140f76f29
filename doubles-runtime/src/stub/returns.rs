//! `returns` and `returns_in_order`, for a value of any type.
//!
//! Whether a value can repeat, and whether it can cross threads, is found as in [`crate::layers`].
//! These layers are resolved in the test, where even a generic trait's types are concrete.

use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use super::reply::Usage;
use super::{Draft, Function, Reply, Source};
use crate::call::Call;
use crate::held::{Held, Hold, OnThread, Sendable, Shared, downcast};

type Give<R> = fn(Call<'_>) -> R;

fn source(held: Held, function: Function, once: bool) -> Source {
    Source { held, function, usage: if once { Usage::Once(AtomicBool::new(false)) } else { Usage::Shared } }
}

fn copy<R: Clone + 'static>(call: Call<'_>) -> R {
    match call.shared() {
        Some(value) => downcast::<R>(value).clone(),
        None => call.loan().get::<R>().clone(),
    }
}

fn repeating<R: Clone + 'static, H: Hold<R>>(value: R) -> Source {
    let give: Give<R> = copy;
    source(H::hold(value), Box::new(give), false)
}

fn once<R: 'static, H: Hold<Cell<Option<R>>>>(value: R) -> Source {
    let give: Give<R> = |call| call.take();
    source(H::hold(Cell::new(Some(value))), Box::new(give), true)
}

/// An `Ok` repeats, and crosses threads, whatever the error type is.
fn ok_repeating<T, E, HoldOk, HoldErr>(value: Result<T, E>) -> Source
where
    T: Clone + 'static,
    E: 'static,
    HoldOk: Hold<T>,
    HoldErr: Hold<Cell<Option<E>>>,
{
    match value {
        Ok(content) => {
            let give: Give<Result<T, E>> = |call| Ok(copy(call));
            source(HoldOk::hold(content), Box::new(give), false)
        }
        Err(error) => {
            let give: Give<Result<T, E>> = |call| Err(call.take());
            source(HoldErr::hold(Cell::new(Some(error))), Box::new(give), true)
        }
    }
}

impl Draft {
    #[track_caller]
    fn value(&self, value: Source) {
        self.values(vec![value]);
    }

    #[track_caller]
    fn values(&self, values: Vec<Source>) {
        self.finish(Reply::Values { values: values.into(), next: AtomicUsize::new(0) });
    }
}

/// The endings of a [`Stubbing`](super::Stubbing) that take values.
///
/// They accept any value of the result type, whatever bounds are shown here.
pub struct Returns<R>(Layer1<R>);

impl<R: Clone + Send + Sync + 'static> Returns<R> {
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
        self.draft().value(repeating::<R, Shared>(value));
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
        self.draft().values(values.into_iter().map(repeating::<R, Shared>).collect());
    }
}

/// Declares each layer as a wrapper of the next, with the source it makes under its bounds.
macro_rules! layers {
    ($($layer:ident($next:ty) impl[$($generics:tt)*] $result:ty => $source:expr;)*) => {
        $(
            pub struct $layer<R>($next);

            impl<$($generics)*> $layer<$result> {
                #[track_caller]
                pub fn returns(&self, value: $result) {
                    End::draft(self).value($source(value));
                }

                #[track_caller]
                pub fn returns_in_order(&self, values: impl IntoIterator<Item = $result>) {
                    End::draft(self).values(values.into_iter().map($source).collect());
                }
            }

            impl<R> Deref for $layer<R> {
                type Target = $next;

                fn deref(&self) -> &$next {
                    &self.0
                }
            }
        )*
    };
}

layers! {
    Layer1(Layer2<R>) impl[R: Clone + Send + 'static] R => repeating::<R, Sendable>;
    Layer2(Layer3<R>) impl[R: Clone + 'static] R => repeating::<R, OnThread>;
    Layer3(Layer4<R>) impl[T: Clone + Send + Sync + 'static, E: Send + 'static] Result<T, E>
        => ok_repeating::<T, E, Shared, Sendable>;
    Layer4(Layer5<R>) impl[T: Clone + Send + 'static, E: Send + 'static] Result<T, E>
        => ok_repeating::<T, E, Sendable, Sendable>;
    Layer5(Layer6<R>) impl[T: Clone + Send + 'static, E: 'static] Result<T, E>
        => ok_repeating::<T, E, Sendable, OnThread>;
    Layer6(Layer7<R>) impl[T: Clone + 'static, E: 'static] Result<T, E>
        => ok_repeating::<T, E, OnThread, OnThread>;
    Layer7(Layer8<R>) impl[R: Send + 'static] R => once::<R, Sendable>;
    Layer8(End<R>) impl[R: 'static] R => once::<R, OnThread>;
}

pub struct End<R>(Draft, PhantomData<fn(R) -> R>);

impl<R> End<R> {
    fn draft(&self) -> &Draft {
        &self.0
    }
}

impl<R> Returns<R> {
    pub(super) fn new(draft: Draft) -> Self {
        Self(Layer1(Layer2(Layer3(Layer4(Layer5(Layer6(Layer7(Layer8(End(draft, PhantomData))))))))))
    }

    pub(super) fn draft(&self) -> &Draft {
        &self.0.0.0.0.0.0.0.0.0.0
    }
}

#[doc(hidden)]
impl<R> Deref for Returns<R> {
    type Target = Layer1<R>;

    fn deref(&self) -> &Layer1<R> {
        &self.0
    }
}
