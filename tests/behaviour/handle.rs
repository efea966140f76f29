//! A double is a handle that its clones share.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::{cell::Cell, marker::PhantomPinned, rc::Rc, sync::Arc};

use doubles::*;

use crate::failure::failure_of;

#[double]
trait Store {
    fn stock(&self) -> u32;
    fn remove(&self, quantity: u32);
}

if_enabled! {
    impl StoreDouble {
        #[track_caller]
        fn should_have_sold(&self, quantity: u32) -> &Self {
            verify(self).remove(quantity).once();
            self
        }
    }
}

#[test]
fn a_new_or_default_double_has_no_stubs_and_no_calls() {
    for store in [StoreDouble::new(), StoreDouble::default()] {
        assert_eq!(transcript(&store), "");
        failure_of(|| store.stock()).mentions("It has no stubs");
    }
}

#[test]
fn clones_share_their_stubs() {
    let store = StoreDouble::new();
    let clone = store.clone();

    stub(&clone).stock().returns(3);

    assert_eq!(store.stock(), 3);
}

#[test]
fn clones_share_their_calls() {
    let store = StoreDouble::new();
    let given: Box<dyn Store> = Box::new(store.clone());

    given.remove(2);
    drop(given);

    verify(&store).remove(2).once();
}

#[test]
fn separate_doubles_share_nothing() {
    let (first, second) = (StoreDouble::new(), StoreDouble::new());
    stub(&first).stock().returns(3);

    first.remove(1);

    verify(&second).remove(any()).never();
    failure_of(|| second.stock()).mentions("It has no stubs");
}

#[test]
fn a_double_has_the_auto_traits_whatever_its_type_arguments() {
    #[double]
    trait Source<T> {
        fn next(&self) -> Option<T>;
    }
    fn cloned<D: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(double: &D) -> D {
        double.clone()
    }
    struct Awkward(#[expect(dead_code)] Rc<Cell<u8>>, PhantomPinned);
    let source = SourceDouble::<Awkward>::new();

    stub(&cloned(&source)).next().returns(None);

    assert!(source.next().is_none());
}

#[test]
fn a_double_prints_as_its_name() {
    assert_eq!(format!("{:?}", StoreDouble::new()), "StoreDouble");
}

#[test]
fn pointers_to_a_double_are_doubles() {
    let store = StoreDouble::new();
    stub(&Arc::new(store.clone())).stock().returns(3);

    store.remove(store.stock());

    verify(&Rc::new(store.clone())).remove(3).once();
    verify(&&mut store.clone()).remove(3).once();
    verify_no_other_calls(&Box::new(store.clone()));
    assert_eq!(transcript(&&Arc::new(&store)), "remove(quantity: 3)\n");
}

#[test]
fn a_helper_can_take_any_double() {
    fn take_transcript(double: &impl Double) -> String {
        let text = transcript(double);
        clear_calls(double);
        text
    }
    let store = Arc::new(StoreDouble::new());

    store.remove(1);

    assert_eq!([take_transcript(&store), take_transcript(&store)], ["remove(quantity: 1)\n", ""]);
}

#[test]
fn a_spy_asserts_in_the_words_of_the_domain() {
    let store = StoreDouble::new();

    store.remove(1);
    store.remove(2);

    store.should_have_sold(1).should_have_sold(2);
}

#[test]
fn the_double_is_as_visible_as_its_trait() {
    mod inner {
        #[doubles::double]
        pub(super) trait Bell {
            fn ring(&self);
        }
    }
    let bell = inner::BellDouble::new();

    inner::Bell::ring(&bell);

    verify(&bell).ring().once();
}

#[test]
fn a_helper_for_every_double_can_return_the_start_of_a_chain() {
    #[double]
    trait Bell {
        fn ring(&self, times: u8) -> Result<(), u8>;
    }
    fn given<D: Double>(double: &D) -> D::Stubs {
        stub(double)
    }
    fn then<D: Double>(double: &D) -> D::Verifier {
        verify(double)
    }
    let bell = BellDouble::new();
    given(&bell).ring(2).returns(Err(7));

    assert_eq!(bell.ring(2), Err(7));

    then(&bell).ring(2).once();
}
