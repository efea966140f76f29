//! Asking "is this type `Clone`?" without requiring that it is.
//!
//! A probe is an empty type with a stack of layers. Each layer has a method of the same name under
//! different bounds, and derefs to the next. A method call takes the first layer whose bounds hold.
//! That is decided where the call is written, so in generated code it sees the trait's own types.
//!
//! rustc follows every deref before it tries any layer, which adds to each user's build time. So the
//! commonest types never enter the stack. For them `<Probe<T>>::__PROBE` is an inherent constant, whose
//! type has the method and no `Deref`. Only where its bounds fail does the name mean [`ProbeFallback::__PROBE`].

/// Writes a probe's layers. `[declared generics][used generics]`, then for each layer its name, its bounds
/// and its items. The first is the probe, a struct that is declared by hand, and its item is `__PROBE`.
macro_rules! probe {
    (
        [$($declared:tt)*] [$($used:tt)*] $probe:ident where [$($bounds:tt)*] $constant:tt
        $second:ident $($rest:tt)*
    ) => {
        impl<$($declared)*> $probe<$($used)*> where $($bounds)* $constant

        impl<$($declared)*> $crate::value::ProbeFallback for $probe<$($used)*> {
            type Layer = $second<$($used)*>;

            const __PROBE: Self::Layer = $second(std::marker::PhantomData);
        }

        probe!(@layer [$($declared)*] [$($used)*] $probe $second $($rest)*);
    };
    (
        @layer [$($declared:tt)*] [$($used:tt)*] $probe:ident
        $layer:ident where [$($bounds:tt)*] $methods:tt $($next:ident $($rest:tt)*)?
    ) => {
        pub struct $layer<$($declared)*>(std::marker::PhantomData<$probe<$($used)*>>);

        impl<$($declared)*> $layer<$($used)*> where $($bounds)* $methods

        // Methods take `self`, since a reference to `__PROBE` would be one more constant to compile.
        impl<$($declared)*> Copy for $layer<$($used)*> {}

        impl<$($declared)*> Clone for $layer<$($used)*> {
            fn clone(&self) -> Self {
                *self
            }
        }

        probe!(@next [$($declared)*] [$($used)*] $probe $layer $($next $($rest)*)?);
    };
    (@next $declared:tt $used:tt $probe:ident $last:ident) => {};
    (@next [$($declared:tt)*] [$($used:tt)*] $probe:ident $layer:ident $next:ident $($rest:tt)*) => {
        impl<$($declared)*> std::ops::Deref for $layer<$($used)*> {
            type Target = $next<$($used)*>;

            fn deref(&self) -> &Self::Target {
                &$next(std::marker::PhantomData)
            }
        }

        probe!(@layer [$($declared)*] [$($used)*] $probe $next $($rest)*);
    };
}

/// The top of a probe's stack.
pub trait ProbeFallback {
    type Layer;

    const __PROBE: Self::Layer;
}

pub(crate) use probe;
