//! A failed call is remembered, in case its panic never reaches the test.

use doubles::*;

use crate::failure::{failure_of, failure_on_another_thread};

#[double]
trait Store {
    fn stock(&self) -> u32;
    fn restock(&self);
}

#[test]
fn every_later_verification_fails_with_the_failed_call() {
    let store = StoreDouble::new();

    failure_on_another_thread(|| store.stock());

    failure_of(|| verify(&store).restock().never()).mentions("Store::stock");
    failure_of(|| verify_no_other_calls(&store)).mentions("Store::stock");
    failure_of(|| transcript(&store)).mentions("Store::stock");
    failure_of(|| verify(&store).restock().never()).mentions("Store::stock");
}

#[tokio::test]
async fn a_spawned_task_cannot_hide_a_failed_call() {
    let store = StoreDouble::new();
    let worker = store.clone();

    tokio::spawn(async move { worker.stock() }).await.unwrap_err();

    failure_of(|| verify(&store).restock().never()).mentions("Store::stock");
}

#[test]
fn a_call_of_a_used_up_stub_is_remembered() {
    let store = StoreDouble::new();
    stub(&store).restock().answers_once(|| ());
    store.restock();

    failure_of(|| store.restock());

    failure_of(|| verify(&store).restock().once()).mentions("used up");
}

#[test]
fn the_double_goes_on_serving_calls_after_a_failed_call() {
    let store = StoreDouble::new();
    failure_of(|| store.stock());

    stub(&store).stock().returns(1);

    assert_eq!(store.stock(), 1);
}

#[test]
fn clearing_forgets_a_failed_call() {
    let store = StoreDouble::new();
    failure_of(|| store.stock());

    clear_calls(&store);

    verify_no_other_calls(&store);
}

#[test]
fn a_failed_call_does_not_affect_other_doubles() {
    let (store, other) = (StoreDouble::new(), StoreDouble::new());
    let inner = other.clone();
    stub(&store).stock().answers(move || inner.stock());

    failure_of(|| store.stock());

    verify_no_other_calls(&store);
    failure_of(|| verify_no_other_calls(&other)).mentions("Store::stock");
}

#[test]
fn a_panic_of_the_users_own_answer_is_not_remembered() {
    let store = StoreDouble::new();
    stub(&store).restock().answers(|| panic!("warehouse on fire"));

    failure_of(|| store.restock()).reads("warehouse on fire");

    verify(&store).restock().once();
}

#[test]
fn a_failed_verification_is_not_remembered() {
    let store = StoreDouble::new();

    failure_of(|| verify(&store).restock().once());

    verify(&store).restock().never();
}
