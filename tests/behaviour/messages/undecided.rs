//! A matcher that cannot decide: it needs more of an argument than the double has, or compares two NaNs.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::mpsc::{Sender, channel};

use doubles::*;

use crate::failure::{failure_of, on_another_thread};

#[derive(Debug, PartialEq)]
struct Original(u8);

struct Unprintable;

#[derive(Debug, PartialEq)]
struct Request<'a>(&'a str);

#[double]
trait Archive {
    fn show(&self, original: &Original);
    fn compare(&self, left: &Original, right: &Original);
    fn handle(&self, request: Request);
    fn subscribe(&self, updates: Sender<u8>);
    fn seal(&self, wax: Unprintable);
    fn share(&self, page: Rc<u8>);
    fn count(&self, tally: Cell<u8>);
}

#[test]
fn a_borrowed_argument_that_is_not_clone() {
    let archive = ArchiveDouble::new();

    archive.show(&Original(1));

    failure_of(|| verify(&archive).show(Original(1)).once()).reads(r#"
        Archive::show: a matcher cannot decide, so the calls cannot be counted
        on ArchiveDouble, made at FILE:LINE

        Verified:
          show(original: Original(1))

        The call:
          show(original: Original(1))

        Cannot check `original`: it is borrowed, or was handed to an answer, a default body or a fake, and its type is not known to be `Clone`, so only its `Debug` text is at hand.
        Make the type `Clone` (for a type parameter, add the bound), or match it with `debug_contains("…")` or `any()`.
        To match a part of it, give the parameter `#[double(seen_as = |x| -> Part { … })]`.
        "#);
}

#[test]
fn an_argument_that_hides_a_lifetime() {
    let archive = ArchiveDouble::new();

    archive.handle(Request(&String::from("/")));

    failure_of(|| verify(&archive).handle(Request("/")).once()).reads(
        r#"
        Archive::handle: a matcher cannot decide, so the calls cannot be counted
        on ArchiveDouble, made at FILE:LINE

        Verified:
          handle(request: Request("/"))

        The call:
          handle(request: Request("/"))

        Cannot check `request`: its type has a lifetime inside, so only its `Debug` text is at hand.
        Match it with `debug_contains("…")` or `any()`.
        To match a part of it, give the parameter `#[double(seen_as = |x| -> Part { … })]`.
        "#,
    );
}

#[test]
fn an_argument_that_hides_a_lifetime_in_a_stub() {
    let archive = ArchiveDouble::new();
    stub(&archive).handle(Request("/")).returns(());

    failure_of(|| archive.handle(Request("/")))
        .mentions("cannot check `request`: its type has a lifetime inside");
}

#[test]
fn of_several_undecided_calls_the_first_call_and_its_first_argument_are_named() {
    let archive = ArchiveDouble::new();

    archive.compare(&Original(1), &Original(2));
    archive.compare(&Original(3), &Original(4));

    failure_of(|| verify(&archive).compare(Original(5), Original(6)).once())
        .mentions("compare(left: Original(1), right: Original(2))\n\nCannot check `left`");
}

#[test]
fn a_sender() {
    let archive = ArchiveDouble::new();

    archive.subscribe(channel().0);

    failure_of(|| verify(&archive).subscribe(&Captor::new()).once()).reads(
        "
        Archive::subscribe: a matcher cannot decide, so the calls cannot be counted
        on ArchiveDouble, made at FILE:LINE

        Verified:
          subscribe(updates: &captor)

        The call:
          subscribe(updates: Sender { .. })

        Cannot check `updates`: a channel's sender is never kept, so that the channel can close.
        Match it with `any()`, and use it in `answers`. To match something about it, give the parameter `seen_as`.
        ",
    );
}

#[test]
fn an_argument_with_no_debug_form_in_a_stub() {
    let archive = ArchiveDouble::new();
    stub(&archive).seal(debug_contains("red")).returns(());

    failure_of(|| archive.seal(Unprintable)).reads(
        "
        Archive::seal was called, but a matcher cannot decide
        on ArchiveDouble, made at FILE:LINE

          seal(wax: _)

        The stub at FILE:LINE cannot check `wax`: its type is not known to be `Debug`.
        Derive `Debug` (for a type parameter, add the bound), or use another matcher.
        ",
    );
}

#[test]
fn an_argument_that_stayed_on_another_thread() {
    let archive = ArchiveDouble::new();

    on_another_thread(|| archive.share(Rc::new(1)));

    failure_of(|| verify(&archive).share(Rc::new(1)).once()).reads(r#"
        Archive::share: a matcher cannot decide, so the calls cannot be counted
        on ArchiveDouble, made at FILE:LINE

        Verified:
          share(page: 1)

        The call:
          share(page: 1)

        Cannot check `page`: its type is not known to be `Send`, so it stayed on the thread that made the call.
        Verify on that thread, or match it with `debug_contains("…")` or `any()`.
        "#);
}

#[test]
fn an_argument_that_a_matcher_is_already_looking_at() {
    let archive = ArchiveDouble::new();
    archive.count(Cell::new(1));
    let verifying = that(|_: &Cell<u8>| {
        verify(&archive).count(Cell::new(1)).once();
        true
    });

    failure_of(|| verify(&archive).count(verifying).once()).reads(
        "
        Archive::count: a matcher cannot decide, so the calls cannot be counted
        on ArchiveDouble, made at FILE:LINE

        Verified:
          count(tally: Cell { value: 1 })

        The call:
          count(tally: _)

        Cannot check `tally`: its type is not `Sync`, and a matcher on this thread is already looking at it.
        Do not verify the double from inside its own matcher.
        ",
    );
}

#[test]
fn a_transcript_of_an_argument_that_a_matcher_is_looking_at() {
    let archive = ArchiveDouble::new();
    archive.count(Cell::new(1));
    let printing = that(|_: &Cell<u8>| transcript(&archive).is_empty());

    failure_of(|| verify(&archive).count(printing).once()).reads("
        transcript: cannot print `tally` of Archive::count: its type is not `Sync`, and a matcher on this thread is already looking at it.
        Do not verify the double from inside its own matcher.
        ");
}

#[double]
trait Valve {
    fn set(&self, flow: f64);
    fn plan(&self, hour: u8, flows: &[f64]);
    fn limit(&self, flow: Option<&f64>);
    fn cost(&self, flow: f64) -> u8;
}

#[test]
fn a_nan_cannot_decide_on_a_nan_and_the_message_suggests_a_closure() {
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
fn a_nan_cannot_decide_on_a_nan_in_a_stub() {
    let valve = ValveDouble::new();
    stub(&valve).cost(any()).returns(1);
    stub(&valve).cost(f64::NAN).returns(2);

    assert_eq!(valve.cost(0.5), 1);
    failure_of(|| valve.cost(f64::NAN)).mentions("a matcher cannot decide");
}

#[test]
fn a_nan_is_no_obstacle_if_the_other_side_equals_itself_or_another_argument_differs() {
    let (plain, odd) = (ValveDouble::new(), ValveDouble::new());
    plain.set(1.0);
    odd.set(f64::NAN);
    odd.plan(1, &[f64::NAN]);

    verify(&plain).set(f64::NAN).never();
    verify(&odd).set(1.0).never();
    verify(&odd).plan(2, [f64::NAN]).never();
}
