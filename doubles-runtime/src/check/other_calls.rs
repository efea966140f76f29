//! The commands that left the system through a double, and whether all have been verified.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use crate::failure::{OtherCalls, SwallowedFailure};
use crate::state::{Cursor, Handle, RecordedCall};

const CALLS_SHOWN: usize = 20;

impl Handle {
    /// In order, without those whose default bodies issued commands of their own.
    #[track_caller]
    pub(super) fn commands_at_edge(&self) -> Vec<Arc<RecordedCall>> {
        self.join_current_test();
        let mut news = self.state.record.read(&mut Cursor::default());
        if let Some(failures) = news.failures {
            self.fail_unless_panicking(&SwallowedFailure { double: self.name(), failures });
        }
        news.entries.retain(|entry| !entry.is_superseded.load(Relaxed));
        news.entries
    }

    #[track_caller]
    pub(crate) fn verify_no_other_calls(&self) {
        let mut others = self.commands_at_edge();
        others.retain(|entry| entry.is_unverified());
        if !others.is_empty() {
            self.fail_unless_panicking(&OtherCalls {
                double: self.name(),
                calls: RecordedCall::sample(&others, CALLS_SHOWN),
            });
        }
    }
}
