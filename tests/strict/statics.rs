//! Methods with no receiver, in strict tests.

use doubles::*;

use crate::failure::{failure_of, on_another_thread};
use crate::support::*;

#[double]
trait Clock {
    fn now() -> u64;
    fn set(time: u64);
    fn zone() -> &'static str {
        "UTC"
    }
    fn sync() {}
}

#[test]
fn the_statics_that_a_test_holds_are_judged() {
    faults_of(|| {
        let _statics = ClockDouble::statics();
        on_another_thread(|| ClockDouble::set(7));
    })
    .mentions("Clock::set(time: 7)")
    .mentions(concat!("made at ", file!()));
}

#[test]
#[strict]
fn a_test_reaches_its_own_statics_from_its_thread_from_others_and_from_answers() {
    let (statics, database) = (ClockDouble::statics(), DatabaseDouble::new());
    stub(&statics).now().returns(7);
    stub(&database).load(any()).answers(|_| ClockDouble::now().to_string());

    assert_eq!(ClockDouble::now(), 7);
    assert_eq!(on_another_thread(ClockDouble::now), 7);
    assert_eq!(on_another_thread(|| database.load(1)), "7");
}

fn are_hidden_from_a_strict_test() {
    let statics = ClockDouble::statics();
    stub(&statics).now().returns(7);
    stub(&statics).zone().returns("CET");

    on_another_thread(|| {
        failure_of(|| strictly(ClockDouble::now)).mentions("no test holds its statics");
        faults_of(|| failure_of(|| ClockDouble::set(1))).mentions("no test holds its statics");
        assert_eq!(strictly(ClockDouble::zone), "UTC");
        strictly(ClockDouble::sync);
    });

    assert_eq!(transcript(&statics), "");
}

#[test]
fn the_statics_of_another_test_act_as_if_nobody_held_them() {
    are_hidden_from_a_strict_test();
    strictly(are_hidden_from_a_strict_test);
}

#[test]
fn a_strict_function_reaches_the_statics_that_its_caller_holds() {
    let statics = ClockDouble::statics();
    stub(&statics).now().returns(7);

    assert_eq!(strictly(ClockDouble::now), 7);
}
