//! What went wrong, as plain data, and its wording.
//!
//! Whoever finds a failure fills in one of these types with names, counts, places and arguments that are
//! already text. Its `Display` is the message, and `raise.rs` is the one way that a message gets out.

mod call;
mod count;
mod doubt;
mod misuse;
mod parts;
mod raise;
mod record;
mod shortlist;
mod strict;

pub(crate) use call::{Cause, FailedCall, NearStub, StubRefusal, Unserved};
pub(crate) use count::{Bounds, NearCall, ReceivedInstead, Undecided, WrongCount};
pub(crate) use doubt::Doubt;
pub(crate) use misuse::{Lacks, Misuse};
pub(crate) use parts::{CallText, Mismatch, Place, Sample, VALUE_WIDTH, literal};
pub(crate) use raise::{Failure, fail, fail_unless_panicking, print, render};
pub(crate) use record::{FailedCalls, OrderedCall, OtherCalls, OutOfOrder, SwallowedFailure, Unprintable};
pub(crate) use shortlist::Shortlist;
pub(crate) use strict::{CaughtPanic, DoubleFaults, StrictFailure, Unverified};
