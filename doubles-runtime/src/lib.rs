//! What the doubles made by `#[double]` do at run time.
//!
//! Depend on the `doubles` crate, which re-exports everything a test names. The types that a test
//! passes through without naming are documented in [`chain`]. No other path here is stable.
#![forbid(unsafe_code)]

mod argument;
mod call;
mod double;
mod future;
mod handle;
mod held;
mod layers;
mod leak;
mod matcher;
mod record;
mod report;
mod start;
mod statics;
mod stub;
mod table;
mod verify;

pub use argument::Erased;
pub use double::Double;
pub use leak::{leak, leak_mut};
pub use matcher::{Captor, Matcher, any, debug_contains, that};
pub use record::clear_calls;
pub use statics::Statics;
pub use stub::stub;
pub use verify::{Receipt, in_order, transcript, verify, verify_no_other_calls};

/// The types in the middle of a `stub(…)` or `verify(…)` chain. Tests call their methods and never
/// name them.
pub mod chain {
    pub use crate::matcher::{Anything, DebugContains, That};
    pub use crate::stub::{Returns, Stubbing};
    pub use crate::verify::{Count, Verification, Within, WithinAsync};
}

/// What generated code uses. It changes with every release, in step with the macro.
#[doc(hidden)]
pub mod __private {
    pub use crate::argument::{Copied, ERASED, Moved, Nested, Opaque, Seen, printed};
    pub use crate::call::{Call, Either, Fallback, Nobody, Scope, Success};
    pub use crate::double::{Managed, Stubbable, Unmanaged};
    pub use crate::future::{Reply, Sending, Step, Waiting, boxed, boxed_local, lazy, lender, then};
    pub use crate::handle::Handle;
    pub use crate::matcher::{
        AnyMatcher, Hint, OptionMatcher, PrintedMatcher, Scrutinee, VerifyMatcher, VerifyOptionMatcher,
    };
    pub use crate::start::Start;
    pub use crate::statics::{HasStatics, hold_statics, statics_handle};
    pub use crate::stub::{
        Asynchronous, Awaited, Borrowing, Command, Immediate, Lending, Mut, Query, Ref, Refused, Stubbing,
        Timing, Val, With, draft, stubbing,
    };
    pub use crate::table::{Key, Method, NO_KEYS, Never, Static, Table};
    pub use crate::verify::{Verification, verification};
    pub use crate::{__answers as answers, __pattern as pattern};
    pub use crate::{Erased, Matcher, Statics};

    // The user's crate may be `no_std`, or have shadowed any of these.
    pub use core::any::TypeId;
    pub use core::borrow::Borrow;
    pub use core::clone::Clone;
    pub use core::cmp::{Eq, PartialEq};
    pub use core::convert::{AsRef, Into};
    pub use core::default::Default;
    pub use core::error::Error;
    pub use core::future::Future;
    pub use core::hash::{Hash, Hasher};
    pub use core::iter::{IntoIterator, Iterator};
    pub use core::marker::{PhantomData, Send, Sized, Sync, Unpin};
    pub use core::ops::{Deref, Fn, FnMut, FnOnce};
    pub use core::option::Option::{self, None, Some};
    pub use core::pin::Pin;
    pub use core::primitive::{bool, i128, str};
    pub use core::task::{Context, Poll};
    pub use core::{concat, fmt, stringify, unreachable};
    pub use std::borrow::ToOwned;
    pub use std::boxed::Box;
    pub use std::string::{String, ToString};
    pub use std::vec::Vec;
}
