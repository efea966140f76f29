//! What went wrong, as plain data, and its wording.
//!
//! The code that finds a failure fills in one of these types with names, counts, places and arguments that
//! are already text. The type's `Display` is the message, and every message is raised or printed by
//! `raise.rs`.

mod call;
mod call_text;
mod count;
mod double_faults;
mod doubt;
mod misuse;
mod notice;
mod paste;
mod raise;
mod record;
mod sample;
mod strict;
mod verdict;
mod words;

pub(crate) use call::{CannotReply, Cause, FailedCall, NearStub, Unserved, UnservedCall};
pub(crate) use call_text::{CallText, Mismatch, QueueState, StubText, VALUE_WIDTH};
pub(crate) use count::{NearCall, ReceivedInstead, UndecidedCount, WantedCount, WrongCount};
pub(crate) use double_faults::{CaughtPanic, DoubleFaults, SuspectStub, Unverified};
pub(crate) use doubt::Doubt;
pub(crate) use misuse::{MissingPart, Misuse, QueueMistake};
pub(crate) use notice::{LongRecord, StillRunning};
pub(crate) use paste::VerifyLine;
pub(crate) use raise::{
    Failure, fail, fail_unless_unwinding, has_survived_panic, is_unwinding, print, print_past_capture, render,
};
pub(crate) use record::{FailedCalls, OrderedCall, OtherCalls, OutOfOrder, SwallowedFailure, Unprintable};
pub(crate) use sample::{Sample, Shortlist};
pub(crate) use strict::StrictFailure;
pub(crate) use verdict::OwnVerdict;
pub use verdict::Strictness;
pub(crate) use words::{DoubleLabel, Place};
