//! Every failure message, word for word.

mod classic_mistakes;
mod counts;
mod diffs;
mod false_clauses;
mod layouts;
mod limits;
mod misuse;
mod unanswered_calls;
mod undecided;
mod whole_record;
