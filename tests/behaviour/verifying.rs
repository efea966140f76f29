//! Counts, `verify_no_other_calls` and `clear_calls`.

use doubles::*;

use crate::failure::{failure_of, outcome_of};

#[double]
trait Mailer {
    fn quota(&self) -> u32;
    fn send(&self, to: &str);
    fn block(&self, to: &str);
}

/// The numbers of matching calls, up to four, with which a verification passes.
fn passing_counts<T>(verification: impl Fn(&MailerDouble) -> T) -> Vec<usize> {
    let passes = |&count: &usize| {
        let mailer = MailerDouble::new();
        mailer.send("someone else");
        mailer.block("ada");
        (0..count).for_each(|_| mailer.send("ada"));
        outcome_of(|| verification(&mailer)).is_ok()
    };
    (0..=4).filter(passes).collect()
}

#[test]
fn once_wants_exactly_one_call() {
    assert_eq!(passing_counts(|mailer| verify(mailer).send("ada").once()), [1]);
}

#[test]
fn never_wants_no_call() {
    assert_eq!(passing_counts(|mailer| verify(mailer).send("ada").never()), [0]);
}

#[test]
fn times_wants_exactly_that_number() {
    assert_eq!(passing_counts(|mailer| verify(mailer).send("ada").times(3)), [3]);
    assert_eq!(passing_counts(|mailer| verify(mailer).send("ada").times(0)), [0]);
}

#[test]
fn times_takes_every_kind_of_range() {
    assert_eq!(passing_counts(|mailer| verify(mailer).send("ada").times(2..)), [2, 3, 4]);
    assert_eq!(passing_counts(|mailer| verify(mailer).send("ada").times(..=2)), [0, 1, 2]);
    assert_eq!(passing_counts(|mailer| verify(mailer).send("ada").times(..2)), [0, 1]);
    assert_eq!(passing_counts(|mailer| verify(mailer).send("ada").times(1..3)), [1, 2]);
    assert_eq!(passing_counts(|mailer| verify(mailer).send("ada").times(1..=3)), [1, 2, 3]);
    assert_eq!(passing_counts(|mailer| verify(mailer).send("ada").times(2..=2)), [2]);
}

#[test]
fn an_empty_range_never_passes() {
    assert_eq!(passing_counts(|mailer| verify(mailer).send("ada").times(..0)), []);
    assert_eq!(passing_counts(|mailer| verify(mailer).send("ada").times(2..2)), []);
}

#[test]
fn a_verification_does_not_use_up_the_calls_it_matched() {
    let mailer = MailerDouble::new();

    mailer.send("ada");
    verify(&mailer).send("ada").once();
    mailer.send("ada");

    verify(&mailer).send("ada").times(2);
}

#[test]
fn a_leaked_clone_hides_no_missing_call() {
    let mailer = MailerDouble::new();

    std::mem::forget(mailer.clone());

    failure_of(|| verify(&mailer).send("ada").once()).mentions("found 0");
}

#[test]
fn nothing_is_checked_on_drop() {
    let mailer = MailerDouble::new();
    mailer.send("unverified");
    failure_of(|| mailer.quota());

    assert!(outcome_of(|| drop(mailer)).is_ok());
}

#[test]
fn there_are_no_other_calls_once_every_command_is_verified() {
    let mailer = MailerDouble::new();
    stub(&mailer).quota().returns(2);

    (0..mailer.quota()).for_each(|_| mailer.send("ada"));
    mailer.block("bob");

    verify(&mailer).send(any()).times(1..);
    verify(&mailer).block("bob").once();
    verify_no_other_calls(&mailer);
}

#[test]
fn a_stubbed_command_still_has_to_be_verified() {
    let mailer = MailerDouble::new();
    stub(&mailer).send("ada").returns(());

    mailer.send("ada");

    failure_of(|| verify_no_other_calls(&mailer)).mentions("ada");
}

#[test]
fn a_verification_that_failed_accounts_for_no_call() {
    let mailer = MailerDouble::new();
    mailer.send("ada");

    failure_of(|| verify(&mailer).send("ada").times(2));

    failure_of(|| verify_no_other_calls(&mailer)).mentions("1 command that no `verify` matched");
}

#[test]
fn a_verification_does_not_account_for_later_calls() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send(any()).times(1..);

    mailer.send("ada");

    failure_of(|| verify_no_other_calls(&mailer)).mentions("1 command that no `verify` matched");
}

#[test]
fn clearing_forgets_the_calls_of_every_clone() {
    let mailer = MailerDouble::new();
    mailer.send("ada");

    clear_calls(&mailer.clone());
    mailer.send("bob");

    verify(&mailer).send("ada").never();
    assert_eq!(transcript(&mailer), "send(to: \"bob\")\n");
}

#[test]
fn clearing_leaves_the_stubs_as_they_are() {
    let mailer = MailerDouble::new();
    stub(&mailer).quota().returns_in_order([2, 1]);
    mailer.quota();

    clear_calls(&mailer);

    assert_eq!(mailer.quota(), 1);
}
