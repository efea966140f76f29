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
mod mode;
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
    pub use crate::argument::{ERASED, Nested, Part, opaque, printed};
    pub use crate::call::invocation::*;
    pub use crate::call::{Call, Either, Failure, Nobody, Scope, Site};
    pub use crate::double::{Managed, Stubbable, Unmanaged};
    pub use crate::future::{
        BoxedLocal, Moment, Reply, Step, Waiting, boxed, boxed_local, later, lazy, lender, then,
    };
    pub use crate::handle::Handle;
    pub use crate::matcher::{Hidden, Hint, Optional, Printed, Scrutinee, Verifiable};
    pub use crate::mode::{Chain, Mode, Verify};
    pub use crate::statics::{HasStatics, hold_statics, statics_handle};
    pub use crate::stub::{
        Asynchronous, Borrowing, Command, Draft, Drafted, Lending, Query, Refused, Timing, With, draft,
    };
    pub use crate::table::{Key, Never, Table};
    pub use crate::verify::Verification;
    pub use crate::{__answers as answers, __invocation as invocation, __pattern as pattern};
    pub use crate::{Erased, Statics};

    // Only compile errors name these. The path is short, and being hidden it keeps rustc from suggesting impls.
    pub use crate::matcher::{Fits, Unverifiable};
    pub use crate::{mode::Stub, stub::Immediate};

    /// What nearly every method's code names. It is imported whole, since a path is four times the tokens.
    pub mod common {
        pub use crate::argument::{Copied as __Copied, Moved as __Moved, Seen as __Seen};
        pub use crate::call::invocation::Answer as __Answer;
        pub use crate::call::usual::*;
        pub use crate::call::{Call as __Call, Failing as _, Success as __Success, raise_if as __raise_if};
        pub use crate::future::{BoxedSend as __BoxedSend, Sending as __Sending, Step as __Step};
        pub use crate::layers::Uncommon as _;
        pub use crate::matcher::{Fits as __Fits, Unverifiable as __Unverifiable};
        pub use crate::mode::{
            __end0, __end1, __end2, __end3, __end4, __end5, __end6, Ending as __Ending, Stub as __Stub,
        };
        pub use crate::stub::{
            Awaited as __Awaited, Command as __Command, Immediate as __Immediate, Mut as __Mut,
            Query as __Query, Ref as __Ref, Stubbing as __Stubbing, Val as __Val,
        };
        pub use crate::table::Static as __Static;
    }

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
