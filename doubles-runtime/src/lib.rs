//! What the doubles made by `#[double]` do at run time.
//!
//! Depend on the `doubles` crate, which re-exports everything a test names. The types that a test
//! passes through without naming are documented in [`chain`]. No other path here is stable.
#![forbid(unsafe_code)]

// Each of these modules is a layer, and uses only the layers before it. `docs/how-it-works.md` describes
// them. The blank lines keep rustfmt from sorting the list.
mod text;

mod value;

mod signature;

mod failure;

mod argument;

mod matcher;

mod state;

mod call;

mod check;

pub mod chain;

pub use argument::Erased;
pub use chain::functions::{allow_other_calls, clear_calls, stub, transcript, verify, verify_no_other_calls};
pub use chain::{double::Double, statics::Statics};
pub use check::{Receipt, in_order};
pub use matcher::{Captor, Matcher, any, debug_contains, that};
pub use value::{leak, leak_mut};

/// The names that generated code uses. They may change with any release, in step with the macro.
#[doc(hidden)]
pub mod __private {
    pub use crate::argument::standard::*;
    pub use crate::argument::{AnswerArgument, ERASED, NestedProbe, opaque, printed};
    pub use crate::call::invocation::*;
    pub use crate::call::{
        Asynchronous, Borrowing, BorrowingStep, BoxedFuture, BoxedLocal, Call, Either, NoWriter, Scope, Site,
        Step, Timing, Waiting, borrowing_future, boxed, boxed_local, later, lazy, then,
    };
    pub use crate::chain::Verification;
    pub use crate::chain::answers::{Command, Query, With, WithLifetimes};
    pub use crate::chain::double::{Managed, Stubbable, Unmanaged};
    pub use crate::chain::draft::{Draft, Drafted};
    pub use crate::chain::fits::{Hidden, Optional, Printed, Verifiable};
    pub use crate::chain::mode::{Chain, Mode, VerifyMode};
    pub use crate::chain::statics::{HasStatics, hold_statics};
    pub use crate::chain::stubbing::{Refused, draft};
    pub use crate::check::{
        ResultProbe, RunningTests, is_never_err, never, strict, strict_async, strict_should_panic,
    };
    pub use crate::failure::Strictness;
    pub use crate::matcher::{Hint, Scrutinee, begin_clause};
    pub use crate::signature::{FailingCall, GenericKey, MethodTable, Never};
    pub use crate::state::{Handle, statics_handle};
    pub use crate::{
        __answers as answers, __invocation as invocation, __pattern as pattern, __predicate as predicate,
    };
    pub use crate::{Erased, Statics};

    /// `Itself<T>` is `T` under a name that Clippy does not see through. Generated code writes
    /// `&Itself<Option<&T>>`, because Clippy would warn the user about a plain `&Option<&T>` that they never
    /// wrote.
    pub type Itself<T> = T;

    // Neither tests nor generated code name the items below, but compile errors do. Exporting them here
    // tidies those errors: rustc prints this shorter path, and because this module is `#[doc(hidden)]`, it
    // leaves these types out when it lists the types that implement a trait.
    pub use crate::chain::answers::{Mut, Ref, Val};
    pub use crate::chain::fits::{Fits, TakesHidden, TakesPrinted, Unverifiable};
    pub use crate::chain::{Anything, DebugContains, Described, Stubbing, That};
    pub use crate::chain::{double::Observable, misnomers::*};
    pub use crate::matcher::{
        CaptorByValue, CaptorInStub, Capturable, Comparable, MatcherInsideSome, Needs, ReferenceInsideSome,
        Retainable, Shareable,
    };
    pub use crate::matcher::{StubMatcher, StubOptionMatcher, VerifyMatcher, VerifyOptionMatcher};
    pub use crate::{call::Immediate, chain::mode::StubMode};

    /// The names that nearly every generated method uses. Generated code imports this module by glob, because
    /// rustc takes longer to resolve a full path at each use than a single imported name.
    pub mod common {
        pub use crate::argument::{
            CopyProbe as __CopyProbe, MoveProbe as __MoveProbe, UnkeptProbe as __UnkeptProbe,
        };
        pub use crate::call::invocation::AnswerFinder as __AnswerFinder;
        pub use crate::call::shorthand::*;
        pub use crate::call::{
            Awaited as Awaited_, BoxedSend as __BoxedSend, Call as __Call, Immediate as Immediate_,
            Lazy as __Lazy, NoSuccess as _, SendProbe as __SendProbe, Step as __Step, Success as __Success,
        };
        pub use crate::chain::Stubbing as Stubbing_;
        pub use crate::chain::answers::{
            Command as Command_, Mut as Mut_, Query as Query_, Ref as Ref_, Val as Val_,
        };
        pub use crate::chain::fits::{Fits as Matcher_, Unverifiable as Unverifiable_};
        pub use crate::chain::mode::{Ending as Ending_, StubMode as Stub_};
        pub use crate::chain::shorthand::*;
        pub use crate::signature::{Method as __Method, Static as Static_};
        pub use crate::value::ProbeFallback as _;
    }

    // Generated code takes these standard names from here, because the user's crate may be `no_std`, or may
    // have its own item with the same name.
    pub use core::any::TypeId;
    pub use core::clone::Clone;
    pub use core::cmp::{Eq, PartialEq};
    pub use core::default::Default;
    pub use core::error::Error;
    pub use core::future::Future;
    pub use core::hash::{Hash, Hasher};
    pub use core::iter::{IntoIterator, Iterator};
    pub use core::marker::{PhantomData, Send, Sized, Sync, Unpin};
    pub use core::ops::{Deref, Fn, FnMut, FnOnce};
    pub use core::option::Option::{self, None, Some};
    pub use core::pin::Pin;
    pub use core::primitive::{bool, i128, str, usize};
    pub use core::task::{Context, Poll};
    pub use core::{concat, fmt, stringify, unreachable};
    pub use std::borrow::ToOwned;
    pub use std::boxed::Box;
    pub use std::string::String;
    pub use std::sync::Arc;
    pub use std::vec::Vec;
}
