//! Which stub serves a call, and what each ending gives it.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use anyhow::anyhow;
use doubles::*;
use futures::channel::oneshot;

use crate::failure::failure_of;

#[derive(Debug, PartialEq)]
struct Ticket(u32);

#[double]
trait Desk {
    fn price(&self, item: &str, quantity: u32) -> u32;
    fn is_open(&self) -> bool;
    fn ticket(&self) -> Ticket;
    fn owner(&self) -> anyhow::Result<String>;
    fn reserve(&self) -> Result<Ticket, u8>;
    fn seat(&self) -> Result<u32, u8>;
    fn sell(&mut self, quantity: u32) -> u32;
    fn close(&self) -> anyhow::Result<()>;
    fn hand_in(&self, ticket: Ticket);
}

#[test]
fn a_stub_serves_only_calls_whose_arguments_all_match() {
    let desk = DeskDouble::new();

    stub(&desk).price("tea", 1).returns(3);

    assert_eq!(desk.price("tea", 1), 3);
    failure_of(|| desk.price("tea", 2)).mentions("no stub matches");
    failure_of(|| desk.price("jam", 1)).mentions("no stub matches");
}

#[test]
fn the_newest_matching_stub_wins() {
    let desk = DeskDouble::new();

    stub(&desk).price("jam", 1).returns(9);
    stub(&desk).price(any(), any()).returns(1);
    stub(&desk).price("tea", any()).returns(3);

    assert_eq!([desk.price("tea", 1), desk.price("jam", 1)], [3, 1]);
}

#[test]
fn every_one_of_many_stubs_is_reached() {
    let desk = DeskDouble::new();

    (0..200).for_each(|quantity| stub(&desk).price(any(), quantity).returns(quantity * 2));

    assert!((0..200).all(|quantity| desk.price("tea", quantity) == quantity * 2));
}

#[test]
fn a_stub_can_be_replaced_between_calls() {
    let desk = DeskDouble::new();
    stub(&desk).is_open().returns(true);
    let before = desk.is_open();

    stub(&desk).is_open().returns(false);

    assert_eq!([before, desk.is_open()], [true, false]);
}

#[test]
fn an_unused_stub_is_never_reported() {
    let desk = DeskDouble::new();

    stub(&desk).is_open().returns(true);
    stub(&desk).sell(1).returns(1);

    verify_no_other_calls(&desk);
}

#[test]
fn a_clone_value_repeats() {
    let desk = DeskDouble::new();

    stub(&desk).seat().returns(Err(4));

    assert_eq!([desk.seat(), desk.seat(), desk.seat()], [Err(4); 3]);
}

#[test]
fn an_ok_repeats_although_its_error_type_is_not_clone() {
    let desk = DeskDouble::new();

    stub(&desk).owner().returns(Ok("ada".to_owned()));

    assert_eq!([desk.owner().unwrap(), desk.owner().unwrap()], ["ada", "ada"]);
}

#[test]
fn an_error_that_is_not_clone_is_good_for_one_call() {
    let desk = DeskDouble::new();

    stub(&desk).owner().returns(Err(anyhow!("down")));

    assert_eq!(desk.owner().unwrap_err().to_string(), "down");
    failure_of(|| desk.owner()).mentions("answers");
}

#[test]
fn a_value_that_is_not_clone_is_good_for_one_call() {
    let desk = DeskDouble::new();

    stub(&desk).ticket().returns(Ticket(1));
    stub(&desk).reserve().returns(Ok(Ticket(2)));

    assert_eq!((desk.ticket(), desk.reserve()), (Ticket(1), Ok(Ticket(2))));
    failure_of(|| desk.ticket()).mentions("answers");
    failure_of(|| desk.reserve()).mentions("answers");
}

#[test]
fn a_used_up_stub_does_not_give_way_to_an_older_one() {
    let desk = DeskDouble::new();
    stub(&desk).ticket().answers(|| Ticket(0));
    stub(&desk).ticket().returns(Ticket(1));

    desk.ticket();

    failure_of(|| desk.ticket()).mentions("used up");
}

#[test]
fn values_in_order_come_one_per_call_and_the_last_repeats() {
    let desk = DeskDouble::new();

    stub(&desk).sell(any()).returns_in_order([1, 2, 3]);

    assert_eq!([0; 5].map(|quantity| desk.clone().sell(quantity)), [1, 2, 3, 3, 3]);
}

#[test]
fn values_in_order_can_fail_first_and_then_succeed_for_good() {
    let desk = DeskDouble::new();

    stub(&desk).close().returns_in_order([Err(anyhow!("busy")), Ok(())]);

    assert_eq!([(); 3].map(|()| desk.close().is_ok()), [false, true, true]);
}

#[test]
fn values_in_order_run_out_if_the_last_is_not_clone() {
    let desk = DeskDouble::new();

    stub(&desk).ticket().returns_in_order((1..=2).map(Ticket));

    assert_eq!([desk.ticket(), desk.ticket()], [Ticket(1), Ticket(2)]);
    failure_of(|| desk.ticket()).mentions("used up");
}

#[test]
fn a_call_that_another_stub_serves_does_not_advance_the_order() {
    let desk = DeskDouble::new();

    stub(&desk).price(any(), any()).returns(0);
    stub(&desk).price("tea", any()).returns_in_order([1, 2, 3]);

    assert_eq!(["tea", "jam", "tea"].map(|item| desk.price(item, 1)), [1, 0, 2]);
}

#[test]
fn an_answer_computes_the_result_from_the_arguments() {
    let desk = DeskDouble::new();

    stub(&desk).price(any(), any()).answers(|item, quantity| item.len() as u32 * quantity);

    assert_eq!([desk.price("tea", 2), desk.price("scone", 1)], [6, 5]);
}

#[test]
fn an_answer_can_fail_every_time() {
    let desk = DeskDouble::new();

    stub(&desk).close().answers(|| Err(anyhow!("down")));

    assert!(desk.close().is_err() && desk.close().is_err());
}

#[test]
fn the_answer_of_a_command_can_keep_state_that_is_not_sync() {
    let mut desk = DeskDouble::new();
    let (mut sold, fee) = (0, Cell::new(1));

    stub(&desk).sell(any()).answers(move |quantity| {
        sold += quantity + fee.get();
        sold
    });

    assert_eq!([desk.sell(2), desk.sell(3)], [3, 7]);
}

#[test]
fn a_local_answer_of_a_query_need_not_be_send() {
    let (desk, open) = (DeskDouble::new(), Rc::new(Cell::new(false)));
    let seen = Rc::clone(&open);
    stub(&desk).is_open().answers_local(move || seen.get());

    open.set(true);

    assert!(desk.is_open());
}

#[test]
fn a_local_answer_of_a_command_need_not_be_send() {
    let (desk, tickets) = (DeskDouble::new(), Rc::new(RefCell::new(Vec::new())));
    let tray = Rc::clone(&tickets);
    stub(&desk).hand_in(any()).answers_local(move |ticket| tray.borrow_mut().push(ticket));

    desk.hand_in(Ticket(1));
    desk.hand_in(Ticket(2));

    assert_eq!(tickets.take(), [Ticket(1), Ticket(2)]);
}

#[test]
fn a_single_answer_can_give_something_away() {
    let (desk, (sender, mut receiver)) = (DeskDouble::new(), oneshot::channel());
    stub(&desk).hand_in(any()).answers_once(|ticket| sender.send(ticket).unwrap());

    desk.hand_in(Ticket(1));

    assert_eq!(receiver.try_recv(), Ok(Some(Ticket(1))));
    failure_of(|| desk.hand_in(Ticket(2))).mentions("answers_once");
}

#[test]
fn a_command_that_matches_no_stub_succeeds_if_it_has_nothing_to_return() {
    let desk = DeskDouble::new();
    stub(&desk).hand_in(Ticket(2)).answers(|_| panic!("forged"));

    desk.hand_in(Ticket(1));

    assert!(desk.close().is_ok());
}

#[test]
fn a_command_that_matches_no_stub_fails_if_it_must_return_a_value() {
    failure_of(|| DeskDouble::new().sell(1)).mentions("Desk::sell was called, but no stub matches it");
}
