//! The ways to account for a call, and how far each goes.

use std::time::Duration;

use doubles::*;

use crate::failure::failure_of;
use crate::support::*;

#[double]
trait Gauge {
    fn tick(&self);
    fn set<T: std::fmt::Debug + Send + 'static>(&self, value: T);
    fn label(&self, name: Option<&str>, #[double(opaque)] secret: &str, shape: impl Sized);
}

#[test]
#[strict]
fn an_allowance_covers_earlier_and_later_commands_and_outlasts_a_clearing() {
    let mailer = MailerDouble::new();
    mailer.send("before");

    allow_other_calls(&std::sync::Arc::new(mailer.clone()));

    failure_of(|| verify_no_other_calls(&mailer)).mentions("before");
    clear_calls(&mailer);
    mailer.send("after");
}

#[test]
fn an_allowance_covers_no_other_double_and_no_other_fault() {
    faults_of(|| {
        let (allowed, other) = (MailerDouble::new(), MailerDouble::new());
        allow_other_calls(&allowed);
        stub(&allowed).ping(any()).answers(|_| panic!("no echo"));
        allowed.send("ada");
        other.send("eve");
        swallow(|| allowed.quota());
        swallow(|| allowed.ping(1));
    })
    .mentions("eve")
    .mentions("Mailer::quota was called")
    .mentions("Mailer::ping panicked")
    .lacks("ada");
}

#[test]
fn an_open_count_of_any_call_covers_the_later_calls_of_that_method_alone() {
    faults_of(|| {
        let mailer = MailerDouble::new();
        mailer.ping(1);
        verify(&mailer).ping(any()).times(1..);
        mailer.ping(2);
        mailer.send("eve");
    })
    .mentions("eve")
    .lacks("ping");
}

#[test]
#[strict]
fn an_open_count_covers_later_calls_for_every_kind_of_parameter_and_after_a_wait() {
    let gauge = GaugeDouble::new();
    gauge.tick();

    verify(&gauge).tick().within(Duration::from_secs(60)).times(1..);
    verify(&gauge).label(any(), any(), any()).times(0..);

    gauge.tick();
    gauge.label(Some("heat"), "secret", ());
    failure_of(|| verify_no_other_calls(&gauge)).mentions("2 commands");
}

#[test]
fn an_open_count_covers_only_the_type_arguments_that_it_names() {
    faults_of(|| {
        let gauge = GaugeDouble::new();
        verify(&gauge).set::<u8>(any()).times(0..);
        gauge.set(1_u8);
        gauge.set(2_u16);
    })
    .mentions("1 command that")
    .mentions("set::<u16>(value: 2)");
}

#[test]
fn a_count_with_a_limit_or_a_matcher_or_that_failed_covers_nothing_later() {
    let checks: [fn(&MailerDouble); 5] = [
        |mailer| drop(verify(mailer).ping(any()).times(1..100)),
        |mailer| drop(verify(mailer).ping(1).times(1..)),
        |mailer| drop(verify(mailer).ping(matching!(_)).times(1..)),
        |mailer| drop(verify(mailer).ping(&Captor::new()).times(1..)),
        |mailer| {
            failure_of(|| verify(mailer).ping(any()).times(2..));
            verify(mailer).ping(1).once();
        },
    ];
    for check in checks {
        faults_of(|| {
            let mailer = MailerDouble::new();
            mailer.ping(1);
            check(&mailer);
            mailer.ping(1);
        })
        .mentions("1 command that");
    }
}

#[test]
fn one_matcher_among_several_is_enough_to_cover_nothing_later() {
    faults_of(|| {
        let gauge = GaugeDouble::new();
        verify(&gauge).label(None, any(), any()).times(0..);
        gauge.label(None, "secret", ());
    })
    .mentions("Gauge::label");
}
