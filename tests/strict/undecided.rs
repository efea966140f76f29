//! A value that does not equal itself, as a matcher.

use doubles::*;

use crate::failure::failure_of;

#[double]
trait Valve {
    fn set(&self, flow: f64);
    fn plan(&self, hour: u8, flows: &[f64]);
    fn limit(&self, flow: Option<&f64>);
    fn cost(&self, flow: f64) -> u8;
}

#[test]
fn it_cannot_decide_on_an_argument_like_it_and_the_message_shows_that() {
    let valve = ValveDouble::new();
    valve.set(f64::NAN);
    valve.plan(1, &[f64::NAN]);
    valve.limit(Some(&f64::NAN));

    failure_of(|| verify(&valve).set(f64::NAN).never()).mentions("that(|x: &f64| x.is_nan())");
    let borrowed = &f64::NAN;
    failure_of(|| verify(&valve).set(borrowed).never()).mentions("equals itself");
    failure_of(|| verify(&valve).plan(1, [f64::NAN]).never()).mentions("equals itself");
    failure_of(|| verify(&valve).plan(1, vec![f64::NAN]).never()).mentions("equals itself");
    failure_of(|| verify(&valve).limit(Some(&f64::NAN)).never()).mentions("equals itself");
    verify(&valve).set(that(|flow: &f64| flow.is_nan())).once();
}

#[test]
fn nor_can_it_in_a_stub() {
    let valve = ValveDouble::new();
    stub(&valve).cost(any()).returns(1);
    stub(&valve).cost(f64::NAN).returns(2);

    assert_eq!(valve.cost(0.5), 1);
    failure_of(|| valve.cost(f64::NAN)).mentions("a matcher cannot decide");
}

#[test]
fn it_decides_if_either_side_equals_itself_or_another_argument_differs() {
    let (plain, odd) = (ValveDouble::new(), ValveDouble::new());
    plain.set(1.0);
    odd.set(f64::NAN);
    odd.plan(1, &[f64::NAN]);

    verify(&plain).set(f64::NAN).never();
    verify(&odd).set(1.0).never();
    verify(&odd).plan(2, [f64::NAN]).never();
}
