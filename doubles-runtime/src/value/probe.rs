//! Probes, which ask the compiler "is this type `Clone`?" without requiring that it is.
//!
//! A probe is a ladder of empty types, called *rungs*. Every rung has a method of the same name under
//! different bounds, and derefs to the rung below. A method call on the top rung therefore reaches the first
//! rung whose bounds hold. The compiler chooses where the call is written, so the call has to be in generated
//! code, which sees the types in the user's trait. In a generic function of the runtime it would see only
//! `T`.
//!
//! Generated code enters a probe as `<Probe<T>>::__PROBE.method(…)`, where `__PROBE` is one of two constants:
//!
//! - For the commonest types, the probe's inherent constant. Its type has the method and no `Deref`. This
//!   shortcut saves build time, because rustc follows every deref of a ladder before it tries any rung.
//! - Where the bounds of the inherent constant fail, [`ProbeFallback::__PROBE`], which is the top rung.

/// Supplies `SomeProbe::<T>::__PROBE` for a less common type `T`.
///
/// A probe is a type through which generated code finds out which traits `T` has, such as `Clone`. It has an
/// inherent `__PROBE` constant whose bounds fit the commonest types. Where those bounds fail, rustc resolves
/// the same path to this trait's constant. Its type, `TopRung`, is the first in a series of types that each
/// deref to the next, so a method call on it reaches the first type whose bounds `T` meets.
pub trait ProbeFallback {
    type TopRung;

    const __PROBE: Self::TopRung;
}

/// Implements a probe: a type through which generated code runs different code according to the traits that a
/// type has. The probe's own struct is declared by hand.
///
/// The first block is the commonest case. Each later block is a further case, called a *rung*. It becomes an
/// empty struct that derefs to the next rung, so a method call reaches the first rung whose bounds hold.
///
/// `generics` are declared on every rung and impl, and `arguments` are their names without bounds.
///
/// ```text
/// probe! {
///     generics: [T: ?Sized], arguments: [T],
///     MyProbe where [T: Copy] { pub const __PROBE: Quick = Quick; }
///     IsClone where [T: Clone] { pub fn run(self) { … } }
///     Otherwise where [] { pub fn run(self) { … } }
/// }
/// ```
///
/// becomes
///
/// ```text
/// impl<T: ?Sized> MyProbe<T> where T: Copy { pub const __PROBE: Quick = Quick; }
/// impl<T: ?Sized> ProbeFallback for MyProbe<T> { const __PROBE: IsClone<T> = …; }
///
/// pub struct IsClone<T: ?Sized>(…);
/// impl<T: ?Sized> IsClone<T> where T: Clone { pub fn run(self) { … } }
/// impl<T: ?Sized> Deref for IsClone<T> { type Target = Otherwise<T>; … }
///
/// pub struct Otherwise<T: ?Sized>(…);
/// impl<T: ?Sized> Otherwise<T> { pub fn run(self) { … } }
/// ```
macro_rules! probe {
    (
        generics: [$($generics:tt)*], arguments: [$($arguments:tt)*],
        $probe:ident where [$($bounds:tt)*] $shortcut:tt
        $top_rung:ident $($rest:tt)*
    ) => {
        impl<$($generics)*> $probe<$($arguments)*> where $($bounds)* $shortcut

        impl<$($generics)*> $crate::value::ProbeFallback for $probe<$($arguments)*> {
            type TopRung = $top_rung<$($arguments)*>;

            const __PROBE: Self::TopRung = $top_rung(std::marker::PhantomData);
        }

        probe!(@rung [$($generics)*] [$($arguments)*] $probe $top_rung $($rest)*);
    };

    // Declares the struct for the next case (`$rung`), with methods that exist only where its bounds hold.
    (
        @rung [$($generics:tt)*] [$($arguments:tt)*] $probe:ident
        $rung:ident where [$($bounds:tt)*] $methods:tt $($rungs_below:tt)*
    ) => {
        pub struct $rung<$($generics)*>(std::marker::PhantomData<$probe<$($arguments)*>>);

        impl<$($generics)*> $rung<$($arguments)*> where $($bounds)* $methods

        // The struct is `Copy` so that its methods can take `self` even when they are reached through
        // `Deref`. With `&self`, each call on the constant `__PROBE` would make rustc compile a second
        // constant, for the reference.
        impl<$($generics)*> Copy for $rung<$($arguments)*> {}

        impl<$($generics)*> Clone for $rung<$($arguments)*> {
            fn clone(&self) -> Self {
                *self
            }
        }

        probe!(@deref [$($generics)*] [$($arguments)*] $probe $rung $($rungs_below)*);
    };

    // The last case has no other to fall back on, so it gets no `Deref`, and the recursion ends.
    (@deref $generics:tt $arguments:tt $probe:ident $bottom_rung:ident) => {};

    // Makes one case (`$rung`) deref to the next (`$below`), so that a method call falls through to the next
    // where the bounds of this one fail. Then goes on to declare `$below`.
    (@deref [$($generics:tt)*] [$($arguments:tt)*] $probe:ident $rung:ident $below:ident $($rest:tt)*) => {
        impl<$($generics)*> std::ops::Deref for $rung<$($arguments)*> {
            type Target = $below<$($arguments)*>;

            fn deref(&self) -> &Self::Target {
                &$below(std::marker::PhantomData)
            }
        }

        probe!(@rung [$($generics)*] [$($arguments)*] $probe $below $($rest)*);
    };
}

pub(crate) use probe;
