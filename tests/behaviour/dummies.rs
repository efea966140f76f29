//! A dummy stands for a dependency that must not be used.

use doubles::*;

use crate::failure::failure_of;

#[double]
trait Store {
    fn stock(&self) -> u32;
    fn restock(&self);
    fn name(&self) -> &str {
        "store"
    }
}

#[test]
fn an_unused_dummy_passes_verification() {
    verify_no_other_calls(&StoreDouble::dummy());
}

#[test]
fn a_dummy_fails_a_query() {
    failure_of(|| StoreDouble::dummy().stock()).mentions("dummy");
}

#[test]
fn a_dummy_fails_a_command_that_would_otherwise_succeed() {
    failure_of(|| StoreDouble::dummy().restock()).mentions("dummy");
}

#[test]
fn a_dummy_runs_no_default_body() {
    failure_of(|| StoreDouble::dummy().name().len()).mentions("dummy");
}

#[test]
fn a_dummy_cannot_be_stubbed() {
    failure_of(|| stub(&StoreDouble::dummy()).stock().returns(1)).mentions("cannot stub Store::stock");
}

#[test]
fn a_swallowed_call_of_a_clone_of_a_dummy_is_remembered() {
    let store = StoreDouble::dummy();

    failure_of(|| store.clone().restock());

    failure_of(|| verify_no_other_calls(&store)).mentions("dummy");
}
