//! Mistakes in how a test is written.

use std::time::Duration;

use doubles::*;

use crate::failure::failure_of;

#[double]
trait Store {
    fn stock(&self) -> u32;
    fn restock(&self, shelf: u8);
}

#[test]
fn a_stub_with_no_method() {
    failure_of(|| drop(stub(&StoreDouble::new()))).reads(
        "
        the stub at FILE:LINE names no method

        Name one, with a matcher for each parameter. End it with `.returns(…)` or `.answers(…)`.
        ",
    );
}

#[test]
fn a_stub_with_no_ending() {
    failure_of(|| drop(stub(&StoreDouble::new()).stock())).reads(
        "
        the stub of Store::stock at FILE:LINE was left unfinished

        End it with `.returns(…)` or `.answers(…)`.
        ",
    );
}

#[test]
fn a_stub_with_two_endings() {
    let store = StoreDouble::new();
    let stock = stub(&store).stock();

    stock.returns(1);

    failure_of(|| stock.returns(2)).reads(
        "
        this stub already has its ending

        Start another with `stub(…)`.
        ",
    );
    assert_eq!(store.stock(), 1);
}

#[test]
fn a_stub_with_no_values() {
    failure_of(|| stub(&StoreDouble::new()).stock().returns_in_order([])).reads(
        "
        cannot stub Store::stock: `returns_in_order` got an empty list

        Give it at least one value.
        ",
    );
}

#[test]
fn a_stub_of_a_dummy() {
    failure_of(|| stub(&StoreDouble::dummy()).stock().returns(1)).reads(
        "
        cannot stub Store::stock: this double is a dummy

        To stub it, make it with `StoreDouble::new()`.
        ",
    );
}

#[test]
fn a_verification_with_no_method() {
    failure_of(|| drop(verify(&StoreDouble::new()))).reads(
        "
        the verification at FILE:LINE names no method

        Name one, with a matcher for each parameter. End it with `.once()`, `.never()` or `.times(…)`.
        ",
    );
}

#[test]
fn a_verification_with_no_count() {
    failure_of(|| drop(verify(&StoreDouble::new()).restock(1))).reads(
        "
        the verification of Store::restock at FILE:LINE was left unfinished

        End it with `.once()`, `.never()` or `.times(…)`.
        ",
    );
}

#[test]
fn a_verification_that_is_not_awaited() {
    let store = StoreDouble::new();

    failure_of(|| drop(verify(&store).restock(1).within_async(Duration::ZERO).once())).reads(
        "
        the verification of Store::restock at FILE:LINE was left unfinished

        Add `.await` after `.once()`, `.never()` or `.times(…)`, and let it finish.
        ",
    );
}

#[test]
fn an_empty_range() {
    failure_of(|| verify(&StoreDouble::new()).restock(1).times(1..1)).reads(
        "
        cannot verify Store::restock: `times` got an empty range

        To include the end of a range, write `..=`.
        ",
    );
}

#[test]
fn the_last_argument_of_an_empty_captor() {
    failure_of(|| Captor::<u8>::new().last()).reads(
        "
        `last()` was asked of a captor that holds 0 arguments

        It is filled by passing `&captor` to a `verify` that matches a call.
        ",
    );
}

#[test]
fn the_one_argument_of_a_captor_that_holds_two() {
    let (store, shelf) = (StoreDouble::new(), Captor::new());
    store.restock(1);
    store.restock(2);

    verify(&store).restock(&shelf).times(2);

    failure_of(|| shelf.one()).reads(
        "
        `one()` was asked of a captor that holds 2 arguments

        Use `last()` or `all()`, or narrow the `verify` that filled it.
        ",
    );
}
