//! Collecting the arguments of verified calls.

use doubles::*;

use crate::failure::failure_of;

#[double]
trait Mailer {
    fn send(&self, to: &str, retries: u8);
    fn attach(&self, name: Option<&str>, bytes: &[u8]);
}

fn mailer_that_sent(messages: &[(&str, u8)]) -> MailerDouble {
    let mailer = MailerDouble::new();
    messages.iter().for_each(|&(to, retries)| mailer.send(to, retries));
    mailer
}

#[test]
fn a_captor_holds_the_arguments_of_the_matching_calls_in_order() {
    let (mailer, to) = (mailer_that_sent(&[("ada", 1), ("bob", 2), ("cy", 1)]), Captor::new());

    verify(&mailer).send(&to, 1).times(2);

    assert_eq!(to.all(), ["ada", "cy"]);
    assert_eq!(to.last(), "cy");
}

#[test]
fn each_parameter_can_have_a_captor() {
    let (mailer, to, retries) = (mailer_that_sent(&[("ada", 3)]), Captor::new(), Captor::default());

    verify(&mailer).send(&to, &retries).once();

    assert_eq!((to.one(), retries.one()), ("ada".to_owned(), 3));
}

#[test]
fn a_captor_holds_owned_copies_that_outlive_the_double() {
    let (mailer, name, bytes) = (MailerDouble::new(), Captor::new(), Captor::new());
    mailer.attach(Some("a.txt"), b"hi");

    verify(&mailer).attach(&name, &bytes).once();
    drop(mailer);

    assert_eq!((name.one(), bytes.one()), (Some("a.txt".to_owned()), b"hi".to_vec()));
}

#[test]
fn a_captor_holds_only_what_its_latest_verification_matched() {
    let (mailer, to) = (mailer_that_sent(&[("ada", 1), ("bob", 2)]), Captor::new());

    verify(&mailer).send(&to, 1).once();
    verify(&mailer).send(&to, 2).once();

    assert_eq!(to.all(), ["bob"]);
}

#[test]
fn a_verification_that_matches_nothing_empties_the_captor() {
    let (mailer, to) = (mailer_that_sent(&[("ada", 1)]), Captor::new());

    verify(&mailer).send(&to, 1).once();
    verify(&mailer).send(&to, 2).never();

    assert!(to.all().is_empty());
}

#[test]
fn asking_a_captor_for_one_argument_fails_unless_it_holds_exactly_one() {
    let (mailer, to) = (mailer_that_sent(&[("ada", 1), ("bob", 1)]), Captor::new());

    verify(&mailer).send(&to, 1).times(2);

    failure_of(|| to.one()).mentions("holds 2 arguments");
    failure_of(|| Captor::<u8>::new().one()).mentions("holds 0 arguments");
}

#[test]
fn a_captor_prints_what_it_holds() {
    let (mailer, to) = (mailer_that_sent(&[("ada", 1)]), Captor::new());

    verify(&mailer).send(&to, 1).once();

    assert_eq!(format!("{to:?}"), r#"Captor(["ada"])"#);
}
