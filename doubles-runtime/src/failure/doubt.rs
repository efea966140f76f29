//! Why a matcher cannot tell whether it accepts an argument.

use std::fmt::{self, Display, Formatter};

use crate::value::Unavailable;

/// Why a matcher cannot tell whether it accepts an argument. A doubt fails the test: taking it for a
/// mismatch would let `never()` pass by mistake.
#[derive(Clone, Copy)]
pub enum Doubt {
    /// The record needed a copy of the argument, and the argument is not `Clone`.
    NotClone,
    /// The argument has a lifetime inside, or its type is generic over the method.
    NotStatic,
    /// The argument is a channel's sender, which the record never keeps.
    Sender,
    /// The parameter is marked `opaque`, or is a closure, a reader or a writer.
    Opaque,
    /// The matcher needs the argument's text, and the argument is not `Debug`.
    NoDebug,
    /// The argument is not `Send`, and another thread made the call.
    OtherThread,
    /// The argument is behind a lock, which a matcher on this thread already holds.
    Reentered,
    /// Neither the argument nor the wanted value equals itself, as with two NaNs.
    NotSelfEqual,
}

impl From<Unavailable> for Doubt {
    fn from(unavailable: Unavailable) -> Self {
        match unavailable {
            Unavailable::OtherThread => Self::OtherThread,
            Unavailable::Reentered => Self::Reentered,
        }
    }
}

impl Display for Doubt {
    /// A doubt is printed after the name of a parameter, as in "Cannot check `user`: ".
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::NotClone => {
                "it is borrowed, or was handed to an answer, a default body or a fake, and its type is not known to be `Clone`, so only its `Debug` text is at hand.\n\
                 Make the type `Clone` (for a type parameter, add the bound), or match it with `debug_contains(\"…\")` or `any()`.\n\
                 To match a part of it, give the parameter `#[double(seen_as = |x| -> Part { … })]`."
            }
            Self::NotStatic => {
                "its type has a lifetime inside, so only its `Debug` text is at hand.\n\
                 Match it with `debug_contains(\"…\")` or `any()`.\n\
                 To match a part of it, give the parameter `#[double(seen_as = |x| -> Part { … })]`."
            }
            Self::Sender => {
                "a channel's sender is never kept, so that the channel can close.\n\
                 Match it with `any()`, and use it in `answers`. To match something about it, give the parameter `seen_as`."
            }
            Self::Opaque => "the double does not look at it.\nMatch it with `any()`, or give the parameter `seen_as`.",
            Self::NoDebug => {
                "its type is not known to be `Debug`.\nDerive `Debug` (for a type parameter, add the bound), or use another matcher."
            }
            Self::OtherThread => {
                "its type is not known to be `Send`, so it stayed on the thread that made the call.\n\
                 Verify on that thread, or match it with `debug_contains(\"…\")` or `any()`."
            }
            Self::Reentered => {
                "its type is not `Sync`, and a matcher on this thread is already looking at it.\n\
                 Do not verify the double from inside its own matcher."
            }
            Self::NotSelfEqual => {
                "neither it nor the wanted value equals itself, as with a NaN, so `==` cannot tell whether they are alike.\n\
                 Say what you mean with `that!(|x| x.is_nan())`, or `that(|x: &f64| x.is_nan())`."
            }
        })
    }
}
