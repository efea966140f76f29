//! `described_as` gives a matcher its words in messages.

use doubles::*;

use crate::failure::failure_of;

#[double]
trait Helm {
    fn steer(&self, degrees: u16);
    fn drift(&self, degrees: u16) -> u8;
    fn hail(&self, ship: Option<&str>);
    fn knows(&self, ship: Option<&str>) -> bool;
}

fn about(degrees: u16) -> impl Matcher<u16> {
    that(move |seen: &u16| seen.abs_diff(degrees) <= 2).described_as(format!("about {degrees}"))
}

#[test]
fn a_described_matcher_decides_and_is_named_in_verify() {
    let helm = HelmDouble::new();
    helm.steer(41);

    verify(&helm).steer(about(40)).once();
    failure_of(|| verify(&helm).steer(about(90)).once())
        .mentions("steer(degrees: about 90)")
        .mentions("- about 90\n      + 41")
        .lacks("that(");
}

#[test]
fn a_described_matcher_decides_and_is_named_in_a_stub() {
    let helm = HelmDouble::new();
    stub(&helm).drift(about(40)).returns(1);

    assert_eq!(helm.drift(39), 1);
    failure_of(|| helm.drift(90)).mentions("drift(degrees: about 40)");
}

#[test]
fn a_described_matcher_serves_an_optional_reference() {
    let helm = HelmDouble::new();
    let named = that(|ship: &Option<String>| ship.is_some()).described_as("any ship");
    stub(&helm).knows(named.clone()).returns(true);
    helm.hail(None);

    assert!(helm.knows(Some("Beagle")));
    failure_of(|| verify(&helm).hail(named).once()).mentions("hail(ship: any ship)");
}

#[test]
fn a_described_matcher_may_borrow_in_verify() {
    let helm = HelmDouble::new();
    let course = std::rc::Rc::new(41);
    helm.steer(41);

    verify(&helm).steer(that(|seen: &u16| *seen == *course).described_as("the course")).once();
}

#[test]
fn a_described_that_macro_still_names_its_false_clause() {
    let helm = HelmDouble::new();
    helm.steer(41);
    let eastward = that!(|seen: &u16| *seen < 135 && *seen > 45).described_as("eastward");

    assert_eq!(format!("{eastward:?}"), "eastward");
    failure_of(|| verify(&helm).steer(eastward).once())
        .mentions("- eastward\n")
        .mentions("is false: *seen > 45");
}
