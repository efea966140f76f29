//! Where a failure is located.

use std::time::Duration;

use doubles::*;
use futures::executor::block_on;

use crate::failure::failure_of;

#[double]
trait Store {
    fn stock(&self) -> u32;
    fn restock(&self, shelf: u8);
    fn is_open() -> bool;
}

const NATIVE_LINE: u32 = line!() + 3;
#[double]
trait Native {
    async fn stock(&self) -> u32;
    async fn price(&self) -> u32;
}

const BOXED_LINE: u32 = line!() + 4;
#[double]
#[async_trait::async_trait]
trait Boxed {
    async fn stock(&self) -> u32;
}

const FOREIGN_LINE: u32 = line!() + 3;
#[double]
trait Foreign {
    extern "C-unwind" fn stock(&self) -> u32;
}

/// The action, which stands on one line, fails at that line.
macro_rules! assert_fails_here {
    ($action:expr) => {
        failure_of(|| $action).is_at(line!())
    };
}

#[test]
fn a_wrong_count_is_located_in_the_test() {
    let store = StoreDouble::new();

    store.restock(1);

    assert_fails_here!(verify(&store).restock(2).once());
    assert_fails_here!(verify(&store).restock(1).never());
    assert_fails_here!(verify(&store).restock(1).times(2..));
    assert_fails_here!(verify_no_other_calls(&store));
}

#[test]
fn a_wait_that_fails_is_located_in_the_test() {
    let store = StoreDouble::new();

    store.restock(1);

    assert_fails_here!(verify(&store).restock(2).within(Duration::ZERO).once());
    assert_fails_here!(verify(&store).restock(1).within(Duration::ZERO).never());
}

#[test]
fn an_awaited_wait_that_fails_is_located_in_the_test() {
    let (store, zero) = (StoreDouble::new(), Duration::ZERO);

    assert_fails_here!(block_on(async { verify(&store).restock(1).within_async(zero).once().await }));
}

#[test]
fn a_wrong_order_is_located_in_the_test() {
    let store = StoreDouble::new();

    store.restock(2);
    store.restock(1);

    assert_fails_here!(in_order([1, 2].map(|shelf| verify(&store).restock(shelf).once())));
    assert_fails_here!(in_order([verify(&store).restock(3).times(0)]));
}

#[test]
fn a_swallowed_failure_is_located_at_the_verification_and_names_the_call() {
    let store = StoreDouble::new();

    let (_, call) = (failure_of(|| store.stock()), line!());

    assert_fails_here!(verify(&store).restock(1).never());
    assert_fails_here!(verify_no_other_calls(&store));
    failure_of(|| transcript(&store)).mentions(&format!("{}:{call}:", file!())).is_at(line!());
}

#[test]
fn a_misuse_is_located_in_the_test() {
    assert_fails_here!(stub(&StoreDouble::new()).stock().returns_in_order([]));
    assert_fails_here!(stub(&StoreDouble::dummy()).stock().returns(1));
    assert_fails_here!(stub(&StoreDouble::dummy()).stock().answers(|| 1));
    assert_fails_here!(verify(&StoreDouble::new()).restock(1).times(..0));
    assert_fails_here!(Captor::<u8>::new().one());
    assert_fails_here!(Captor::<u8>::new().last());
}

#[test]
fn a_direct_call_is_located_at_the_call() {
    assert_fails_here!(StoreDouble::new().stock());
    assert_fails_here!(StoreDouble::dummy().restock(1));
    assert_fails_here!(StoreDouble::is_open());
}

#[test]
fn a_call_from_generic_code_is_located_in_that_code() {
    const CALL_LINE: u32 = line!() + 2;
    fn audit(store: &impl Store) -> u32 {
        store.stock()
    }

    failure_of(|| audit(&StoreDouble::new())).is_at(CALL_LINE);
}

#[test]
fn an_async_call_is_located_at_the_method_in_the_trait() {
    failure_of(|| block_on(NativeDouble::new().stock())).is_at(NATIVE_LINE);
    failure_of(|| block_on(BoxedDouble::new().stock())).is_at(BOXED_LINE);
}

#[test]
fn a_call_through_dyn_is_located_at_the_method_in_the_trait() {
    const METHOD_LINE: u32 = line!() + 3;
    #[double]
    trait Shelf {
        fn stock(&self, product: &str) -> u32;
    }
    let shelf: Box<dyn Shelf> = Box::new(ShelfDouble::new());

    failure_of(|| shelf.stock("tea")).is_at(METHOD_LINE);
}

#[test]
fn a_wait_that_is_not_awaited_in_the_test_names_its_line() {
    let store = StoreDouble::new();

    let (wait, line) = (verify(&store).restock(1).within_async(Duration::ZERO).once(), line!());

    failure_of(|| block_on(wait)).mentions(&format!("Verified at {}:{line}:", file!()));
}

#[test]
fn a_failed_call_names_the_line_of_its_stub() {
    let store = StoreDouble::new();
    let ((), line) = (stub(&store).stock().answers_once(|| 1), line!());

    store.stock();

    failure_of(|| store.stock()).mentions(&format!("The stub at {}:{line}:", file!()));
}

#[test]
fn an_unfinished_chain_names_its_line() {
    let store = StoreDouble::new();

    failure_of(|| drop(stub(&store).stock())).mentions(&format!("{}:{}:", file!(), line!()));
    failure_of(|| drop(verify(&store).restock(1))).mentions(&format!("{}:{}:", file!(), line!()));
}

#[test]
fn a_failed_call_of_an_extern_method_is_located_in_the_trait() {
    failure_of(|| ForeignDouble::new().stock()).is_at(FOREIGN_LINE);
}

#[test]
fn each_async_method_fails_at_its_own_line() {
    failure_of(|| block_on(NativeDouble::new().price())).is_at(NATIVE_LINE + 1);
}
