//! Methods with a default body.

use doubles::*;
use futures::{FutureExt, executor::block_on};

use crate::failure::{failure_of, on_another_thread};

#[double]
trait Mailer: Sync {
    fn domain(&self) -> String;
    fn address(&self, user: &str) -> String {
        format!("{user}@{}", self.domain())
    }
    fn send(&self, to: &str);
    fn send_all(&self, users: Vec<String>) {
        users.iter().for_each(|user| self.send(user));
    }
    fn alert_staff(&self) {
        self.send_all(vec!["ada".to_owned()]);
    }
    fn run(&self, job: &dyn Fn()) {
        job();
    }
    async fn send_later(&self, to: &str) {
        futures::pending!();
        self.send(to);
    }
    async fn idle(&self) {
        futures::pending!();
    }
}

#[test]
fn a_default_body_serves_a_call_that_matches_no_stub() {
    let mailer = MailerDouble::new();

    stub(&mailer).domain().returns("example.com".to_owned());
    stub(&mailer).address("root").returns("root@localhost".to_owned());

    assert_eq!([mailer.address("ada"), mailer.address("root")], ["ada@example.com", "root@localhost"]);
}

#[test]
fn a_stubbed_command_does_not_run_its_body() {
    let mailer = MailerDouble::new();
    stub(&mailer).alert_staff().returns(());

    mailer.alert_staff();

    assert_eq!(transcript(&mailer), "alert_staff()\n");
}

#[test]
fn a_command_that_ran_its_body_can_be_verified_by_its_arguments() {
    let mailer = MailerDouble::new();

    mailer.send_all(vec!["ada".to_owned(), "bob".to_owned()]);

    in_order([verify(&mailer).send_all(["ada", "bob"]).once(), verify(&mailer).send(any()).times(2)]);
}

#[test]
fn the_commands_that_a_body_issued_stand_in_for_it() {
    let mailer = MailerDouble::new();

    mailer.alert_staff();

    assert_eq!(transcript(&mailer), "send(to: \"ada\")\n");
    verify(&mailer).send("ada").once();
    verify_no_other_calls(&mailer);
}

#[test]
fn verifying_a_body_does_not_account_for_the_commands_it_issued() {
    let mailer = MailerDouble::new();

    mailer.alert_staff();

    verify(&mailer).alert_staff().once();
    failure_of(|| verify_no_other_calls(&mailer)).mentions("Mailer::send(");
}

#[test]
fn a_body_that_issued_no_command_is_listed_itself() {
    let mailer = MailerDouble::new();

    mailer.send_all(Vec::new());
    mailer.send("ada");

    assert_eq!(transcript(&mailer), "send_all(users: [])\nsend(to: \"ada\")\n");
}

#[test]
fn a_command_on_another_double_does_not_stand_in_for_a_body() {
    let (mailer, other) = (MailerDouble::new(), MailerDouble::new());

    mailer.run(&|| other.send("ada"));

    assert_eq!(transcript(&mailer), "run(job: _)\n");
}

#[test]
fn a_command_from_another_thread_does_not_stand_in_for_a_body() {
    let mailer = MailerDouble::new();

    mailer.run(&|| on_another_thread(|| mailer.send("ada")));

    assert_eq!(transcript(&mailer), "run(job: _)\nsend(to: \"ada\")\n");
}

#[test]
fn a_command_after_a_body_panicked_does_not_stand_in_for_it() {
    let mailer = MailerDouble::new();

    failure_of(|| mailer.run(&|| panic!("jammed")));
    mailer.send("ada");

    assert_eq!(transcript(&mailer), "run(job: _)\nsend(to: \"ada\")\n");
}

#[test]
fn a_command_issued_after_an_await_stands_in_for_an_async_body() {
    let mailer = MailerDouble::new();
    let mut call = Box::pin(mailer.send_later("ada"));

    assert_eq!(call.as_mut().now_or_never(), None);
    block_on(call);

    assert_eq!(transcript(&mailer), "send(to: \"ada\")\n");
}

#[test]
fn a_command_made_while_an_async_body_is_suspended_does_not_stand_in_for_it() {
    let mailer = MailerDouble::new();
    let mut call = Box::pin(mailer.idle());

    assert_eq!(call.as_mut().now_or_never(), None);
    mailer.send("ada");
    block_on(call);

    assert_eq!(transcript(&mailer), "idle()\nsend(to: \"ada\")\n");
}
