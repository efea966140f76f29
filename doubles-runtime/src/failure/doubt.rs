//! Why a matcher cannot tell whether it accepts an argument.

use std::fmt::{self, Display, Formatter};

use crate::value::Unavailable;

/// Why a matcher cannot tell whether it accepts an argument. A doubt fails the test: taking it for a
/// mismatch would let `never()` pass by mistake.
#[derive(Clone, Copy)]
pub enum Doubt {
    /// The double has no value for the matcher to look at. The argument is not `Clone`, and could not be
    /// moved into storage, because it is borrowed or went to an answer, a default body or a fake.
    NotClone,
    /// The argument's value cannot be given to a matcher, because its type is not known to be `'static`: it
    /// has a lifetime inside, or depends on a type parameter of the method.
    NotStatic,
    /// The argument is a channel's sender. A double never stores one, since that would hold the channel open.
    Sender,
    /// The double does not look at this argument at all: the parameter is marked `#[double(opaque)]`, or is a
    /// closure, a reader or a writer.
    Opaque,
    /// The matcher needs the argument's text, and the argument is not `Debug`.
    NoDebug,
    /// The argument is not `Send`, so it stayed on the thread that made the call, and this is another thread.
    OtherThread,
    /// The stored argument is not `Sync`, so it is behind a mutex. A matcher on this thread has locked that,
    /// and has started another `verify` from inside its closure.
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
    /// Writes the reason and its cure. The text follows words such as "Cannot check `user`: ", so it calls
    /// the argument "it".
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
