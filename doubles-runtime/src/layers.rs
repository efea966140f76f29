//! Asking "is this type `Clone`?" without requiring that it is.
//!
//! A probe is an empty type with a stack of layers. Each layer has a method of the same name under
//! different bounds, and derefs to the next. A method call takes the first layer whose bounds hold.
//! That is decided where the call is written, so in generated code it sees the trait's own types.
//! The methods are inherent, so nothing has to be imported.

/// Writes a probe's layers. `Probe[declared generics][used generics]`, then for each layer its
/// number, its bounds and its methods.
macro_rules! layers {
    ($probe:ident $declared:tt $used:tt $($layer:literal where $bounds:tt $methods:tt)*) => {
        layers!(@first $probe $declared $used);
        $(layers!(@layer $probe $declared $used $layer $bounds $methods);)*
    };
    (@first $probe:ident [$($declared:tt)*] [$($used:tt)*]) => {
        impl<$($declared)*> $probe<$($used)*> {
            pub const PROBE: Self = Self(std::marker::PhantomData);
        }

        // Methods take `self`, since a reference to `PROBE` would be one more constant to compile.
        impl<$($declared)*, const LAYER: u8> Copy for $probe<$($used)*, LAYER> {}

        impl<$($declared)*, const LAYER: u8> Clone for $probe<$($used)*, LAYER> {
            fn clone(&self) -> Self {
                *self
            }
        }
    };
    (@layer $probe:ident [$($declared:tt)*] [$($used:tt)*] $layer:literal [$($bounds:tt)*] $methods:tt) => {
        impl<$($declared)*> $probe<$($used)*, $layer> where $($bounds)* $methods

        impl<$($declared)*> std::ops::Deref for $probe<$($used)*, $layer> {
            type Target = $probe<$($used)*, { $layer + 1 }>;

            fn deref(&self) -> &Self::Target {
                &$probe(std::marker::PhantomData)
            }
        }
    };
}

pub(crate) use layers;
