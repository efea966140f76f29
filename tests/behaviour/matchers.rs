//! `any`, `that`, `that!`, `matching!`, `debug_contains`, and a user's own matchers.

use std::cell::Cell;
use std::rc::Rc;

use doubles::*;

use crate::failure::failure_of;

#[derive(Clone, Debug)]
enum Event {
    Joined { name: String, age: u8 },
    Left,
}

struct Bare(u8);

#[double]
trait Bus {
    fn publish(&self, event: &Event);
    fn accepts(&self, event: Event) -> bool;
    fn route(&self, topic: String, hops: Vec<u8>, reply_to: Option<String>);
    fn knows(&self, topic: &str) -> bool;
    fn subscribe(&self, topic: &str);
    fn weigh(&self, parcel: &Bare) -> u8;
    fn ship(&self, parcel: Bare);
}

fn joined(name: &str, age: u8) -> Event {
    Event::Joined { name: name.to_owned(), age }
}

#[test]
fn any_matches_a_type_that_implements_nothing() {
    let bus = BusDouble::new();
    stub(&bus).weigh(any()).returns(1);

    bus.ship(Bare(bus.weigh(&Bare(0))));

    verify(&bus).ship(any()).once();
}

#[test]
fn that_matches_where_its_closure_says_so() {
    let bus = BusDouble::new();
    stub(&bus).weigh(any()).returns(0);
    stub(&bus).weigh(that(|parcel: &Bare| parcel.0 > 5)).returns(1);

    bus.ship(Bare(bus.weigh(&Bare(9))));
    bus.ship(Bare(bus.weigh(&Bare(2))));

    in_order([1, 0].map(|weight| verify(&bus).ship(that(|parcel: &Bare| parcel.0 == weight)).once()));
}

#[test]
fn a_closure_in_verify_may_borrow_what_is_not_send() {
    let (bus, wanted) = (BusDouble::new(), Rc::new(Cell::new(3)));

    bus.ship(Bare(3));

    verify(&bus).ship(that(|parcel: &Bare| parcel.0 == wanted.get())).once();
    verify(&bus).ship(matching!(Bare(weight) if *weight == wanted.get())).once();
}

#[test]
fn a_pattern_needs_no_equality() {
    let bus = BusDouble::new();

    bus.publish(&joined("Ada", 36));
    bus.publish(&Event::Left);

    verify(&bus).publish(matching!(Event::Left)).once();
    verify(&bus).publish(matching!(Event::Joined { age: 30..40, .. })).once();
    verify(&bus).publish(matching!(Event::Joined { age: 0..30, .. })).never();
}

#[test]
fn a_guard_needs_no_annotation() {
    let bus = BusDouble::new();

    stub(&bus).accepts(any()).returns(false);
    stub(&bus).accepts(matching!(Event::Joined { name, .. } if name.starts_with('A'))).returns(true);
    stub(&bus).knows(matching!(topic if topic.len() == 3)).returns(true);

    assert!(bus.accepts(joined("Ada", 36)) && !bus.accepts(joined("Bob", 36)) && bus.knows("tea"));
}

#[test]
fn a_guard_in_a_stub_can_own_a_local() {
    let (bus, banned) = (BusDouble::new(), "Bob".to_owned());

    stub(&bus).accepts(any()).returns(true);
    stub(&bus).accepts(matching!(move Event::Joined { name, .. } if *name == banned)).returns(false);

    assert!(bus.accepts(joined("Ada", 36)) && !bus.accepts(joined("Bob", 36)));
}

#[test]
fn literal_patterns_fit_owned_texts_and_lists() {
    let bus = BusDouble::new();

    bus.route("b".to_owned(), vec![1, 2], Some("inbox".to_owned()));
    bus.subscribe("a");

    verify(&bus).route(matching!("a" | "b"), matching!([1, ..]), matching!(Some("inbox"))).once();
    verify(&bus).route(matching!("a" | "c"), any(), any()).never();
    verify(&bus).subscribe(matching!("a" | "b")).once();
}

#[test]
fn debug_contains_looks_in_the_debug_form() {
    let bus = BusDouble::new();
    stub(&bus).accepts(any()).returns(false);
    stub(&bus).accepts(debug_contains("age: 36")).returns(true);

    bus.publish(&joined("Ada", 36));

    assert!(bus.accepts(joined("Ada", 36)) && !bus.accepts(Event::Left));
    verify(&bus).publish(debug_contains(r#"name: "Ada""#)).once();
    verify(&bus).publish(debug_contains("Bob")).never();
}

#[test]
fn debug_contains_looks_further_than_a_message_shows() {
    let bus = BusDouble::new();

    bus.subscribe(&format!("{}needle", "hay".repeat(10_000)));

    verify(&bus).subscribe(debug_contains("needle")).once();
}

#[test]
fn debug_contains_fails_the_test_where_there_is_no_debug_form() {
    let bus = BusDouble::new();

    bus.ship(Bare(1));

    failure_of(|| verify(&bus).ship(debug_contains("1")).never()).mentions("not known to be `Debug`");
}

#[test]
fn a_function_that_returns_a_matcher_serves_stub_and_verify() {
    fn under(prefix: &'static str) -> impl Matcher<str> {
        that(move |topic: &str| topic.starts_with(prefix))
    }
    let bus = BusDouble::new();
    stub(&bus).knows(under("users/")).returns(true);

    bus.subscribe("users/ada");

    assert!(bus.knows("users/bob"));
    verify(&bus).subscribe(under("users/")).once();
    verify(&bus).subscribe(under("admins/")).never();
}

#[test]
fn a_function_can_return_a_pattern() {
    fn an_adult() -> impl Matcher<Event> {
        matching!(Event::Joined { age, .. } if *age >= 18)
    }
    let bus = BusDouble::new();

    bus.publish(&joined("Ada", 36));
    bus.publish(&joined("Kim", 6));

    verify(&bus).publish(an_adult()).once();
}

#[test]
fn a_helper_can_pass_on_any_matcher() {
    fn subscribed_once(bus: &BusDouble, topic: impl Matcher<str>) {
        verify(bus).subscribe(topic).once();
    }
    let bus = BusDouble::new();

    bus.subscribe("users");

    subscribed_once(&bus, "users");
    subscribed_once(&bus, any());
    subscribed_once(&bus, debug_contains("user"));
}

#[test]
fn a_closure_matcher_can_be_used_twice() {
    let (bus, short) = (BusDouble::new(), that(|topic: &str| topic.len() < 4));
    stub(&bus).knows(short).returns(true);

    bus.subscribe("tea");

    assert!(bus.knows("jam"));
    verify(&bus).subscribe(short).once();
}

#[test]
fn a_matcher_prints_as_it_was_written() {
    assert_eq!(format!("{:?}", that(|_: &u8| true)), "that(…)");
}

#[test]
fn the_macro_that_needs_no_type_in_a_stub_or_a_verification() {
    let (bus, shortest) = (BusDouble::new(), 3);
    stub(&bus).knows(any()).returns(false);
    stub(&bus).knows(that!(move |topic| topic.len() >= shortest)).returns(true);

    bus.route("news".to_owned(), vec![1, 2], None);

    assert_eq!([bus.knows("ab"), bus.knows("abc")], [false, true]);
    verify(&bus)
        .route(that!(|topic| topic.len() > shortest), that!(|hops| hops.contains(&2)), that!(Option::is_none))
        .once();
    verify(&bus).route(any(), that!(|hops: &Vec<u8>| hops.is_empty(),), any()).never();
}

#[test]
fn the_macro_that_sees_an_owned_copy_of_an_optional_reference() {
    #[double]
    trait Pager {
        fn fetch(&self, cursor: Option<&str>);
    }
    let pager = PagerDouble::new();

    pager.fetch(Some("next"));
    pager.fetch(None);

    verify(&pager).fetch(that!(|cursor| cursor.as_deref() == Some("next"))).once();
}

#[test]
fn the_macro_that_shows_its_source() {
    let bus = BusDouble::new();
    bus.ship(Bare(1));

    failure_of(|| verify(&bus).ship(that!(|parcel| parcel.0 > 9)).once())
        .mentions("that!(|parcel| parcel.0 > 9)");
}

#[test]
fn a_pattern_that_starts_with_a_bar_is_not_taken_for_a_closure() {
    let bus = BusDouble::new();
    bus.route(String::new(), Vec::new(), None);

    #[rustfmt::skip]
    verify(&bus).route(any(), any(), matching!(| None | Some("a"),)).once();
    verify(&bus).route(any(), any(), matching!(reply_to if reply_to.is_some(),)).never();
}
