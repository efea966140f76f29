//! Asking "is this type `Clone`?" without requiring that it is.
//!
//! A probe is an empty type with a stack of layers. Each layer has a method of the same name under
//! different bounds, and derefs to the next. A method call takes the first layer whose bounds hold.
//! That is decided where the call is written, so in generated code it sees the trait's own types.
//! The methods are inherent, so nothing has to be imported.
//!
//! Every layer adds to each user's build time, and so does each one that a type misses. So the first is
//! for the commonest types, and each is a type of its own, which rustc tells from the others soonest.

/// Writes a probe's layers. `[declared generics][used generics]`, then for each layer its name, its bounds
/// and its methods. The first is the probe, a struct of one `PhantomData` that is declared by hand.
macro_rules! layers {
    ([$($declared:tt)*] [$($used:tt)*] $probe:ident $($rest:tt)*) => {
        impl<$($declared)*> $probe<$($used)*> {
            pub const PROBE: Self = Self(std::marker::PhantomData);
        }

        layers!(@layer [$($declared)*] [$($used)*] $probe $probe $($rest)*);
    };
    (
        @layer [$($declared:tt)*] [$($used:tt)*] $probe:ident
        $layer:ident where [$($bounds:tt)*] $methods:tt $($next:ident $($rest:tt)*)?
    ) => {
        impl<$($declared)*> $layer<$($used)*> where $($bounds)* $methods

        layers!(@next [$($declared)*] [$($used)*] $probe $layer $($next $($rest)*)?);
    };
    (@next $declared:tt $used:tt $probe:ident $last:ident) => {};
    (@next [$($declared:tt)*] [$($used:tt)*] $probe:ident $layer:ident $next:ident $($rest:tt)*) => {
        pub struct $next<$($declared)*>(std::marker::PhantomData<$probe<$($used)*>>);

        impl<$($declared)*> std::ops::Deref for $layer<$($used)*> {
            type Target = $next<$($used)*>;

            fn deref(&self) -> &Self::Target {
                &$next(std::marker::PhantomData)
            }
        }

        // Methods take `self`, since a reference to `PROBE` would be one more constant to compile.
        impl<$($declared)*> Copy for $next<$($used)*> {}

        impl<$($declared)*> Clone for $next<$($used)*> {
            fn clone(&self) -> Self {
                *self
            }
        }

        layers!(@layer [$($declared)*] [$($used)*] $probe $next $($rest)*);
    };
}

pub(crate) use layers;
