//! Supertraits: standard ones, extended ones, and those the user implements.

use std::any::{Any, TypeId};
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::{BuildHasher, Hash, RandomState};

use doubles::*;
use futures::executor::block_on;

use crate::failure::failure_of;

#[double]
trait Supplier:
    Send + Sync + Clone + Debug + Default + Unpin + Any + Display + Error + PartialEq + Eq + Hash
{
    fn order(&self);
}

#[test]
fn standard_supertraits_need_no_code() {
    fn order_through_a_clone<S: Supplier>() -> S {
        let supplier = S::default();
        supplier.clone().order();
        assert!(supplier.source().is_none() && Any::type_id(&supplier) == TypeId::of::<S>());
        supplier
    }

    verify(&order_through_a_clone::<SupplierDouble>()).order().once();
}

#[test]
fn equality_is_identity() {
    let (supplier, other, hasher) = (SupplierDouble::new(), SupplierDouble::new(), RandomState::new());
    let clone = supplier.clone();

    assert!(supplier == clone && supplier != other);
    assert_eq!(hasher.hash_one(&supplier), hasher.hash_one(&clone));
    assert_ne!(hasher.hash_one(&supplier), hasher.hash_one(&other));
}

#[test]
fn the_text_is_the_name_of_the_double() {
    assert_eq!(SupplierDouble::new().to_string(), "SupplierDouble");
}

mod parts {
    #[doubles::double(extendable)]
    pub(super) trait Named {
        fn name(&self) -> &str;
        fn initial(&self) -> Option<char> {
            self.name().chars().next()
        }
    }
}

#[double(extendable, extends(parts::Named))]
trait Heater: parts::Named {
    fn heat(&self, degrees: u8);
    fn defrost(&self) {
        self.heat(5);
    }
}

#[double(extends(Heater, parts::Named))]
trait Climate: Heater + Send {
    fn vent(&self);
}

#[test]
fn one_double_records_the_commands_of_a_trait_and_its_ancestors() {
    let double = ClimateDouble::new();
    let climate: &dyn Climate = &double;

    climate.heat(21);
    climate.vent();

    in_order([verify(&double).heat(21).once(), verify(&double).vent().once()]);
    assert_eq!(transcript(&double), "heat(degrees: 21)\nvent()\n");
}

#[test]
fn an_inherited_method_may_return_a_borrow() {
    let double = ClimateDouble::new();
    let climate: &dyn Climate = &double;

    stub(&double).name().returns("north");

    assert_eq!((climate.name(), climate.initial()), ("north", Some('n')));
}

#[test]
fn an_inherited_default_body_issues_commands_on_the_same_double() {
    let climate = ClimateDouble::new();

    climate.defrost();

    verify(&climate).defrost().once();
    assert_eq!(transcript(&climate), "heat(degrees: 5)\n");
}

#[test]
fn a_failure_names_the_trait_that_declares_the_method() {
    failure_of(|| parts::Named::name(&ClimateDouble::new()).len()).mentions("Named::name was called");
}

#[double(extendable)]
trait Source<T> {
    fn next(&self) -> Option<T>;
    fn give_back(&self, item: T);
}

#[test]
fn a_generic_supertrait_can_be_given_a_concrete_type() {
    #[double(extends(Source<u32>))]
    trait Meter: Source<u32> {
        fn rewind(&self) {
            self.next().into_iter().for_each(|reading| self.give_back(reading));
        }
    }
    let meter = MeterDouble::new();
    stub(&meter).next().returns(Some(7));

    meter.rewind();

    verify(&meter).give_back(7).once();
}

#[test]
fn a_generic_supertrait_can_be_given_a_parameter_of_the_trait() {
    #[double(extends(Source<Vec<U>>))]
    trait Batches<U>: Source<Vec<U>> {
        fn rewind(&self) {
            self.next().into_iter().for_each(|batch| self.give_back(batch));
        }
    }
    let batches = BatchesDouble::<char>::new();
    stub(&batches).next().returns(Some(vec!['a']));

    batches.rewind();

    verify(&batches).give_back(['a']).once();
}

#[test]
fn an_associated_type_of_a_supertrait_can_be_fixed() {
    #[double(extendable)]
    trait Fallible {
        type Error;
        fn check(&self) -> Result<(), Self::Error>;
    }
    #[double(extends(Fallible), type Error = u8)]
    trait Port: Fallible {
        fn read(&self) -> Result<char, Self::Error>;
    }
    let port = PortDouble::new();

    stub(&port).read().returns(Err(1));

    assert_eq!((port.check(), port.read()), (Ok(()), Err(1)));
}

#[test]
fn an_async_supertrait_can_be_extended() {
    #[double(extendable)]
    #[async_trait::async_trait]
    trait Closable {
        async fn close(&self, reason: &str);
    }
    #[double(extends(Closable))]
    trait Socket: Closable {
        fn reason(&self) -> String;
    }
    let socket = SocketDouble::new();
    stub(&socket).reason().returns("done".to_owned());

    block_on(socket.close(&socket.reason()));

    verify(&socket).close("done").once();
}

#[test]
fn an_associated_type_of_a_supertrait_can_be_bound_in_the_trait() {
    #[double(extendable)]
    trait Sensor {
        type Reading;
        fn read(&self) -> Self::Reading;
    }
    #[double(extends(Sensor))]
    trait Thermometer: Sensor<Reading = i8> {
        fn is_freezing(&self) -> bool {
            self.read() < 0
        }
    }
    let thermometer = ThermometerDouble::new();

    stub(&thermometer).read().returns(-1);

    assert!(thermometer.is_freezing());
}

#[test]
fn the_commands_of_a_managed_supertrait_stay_unseen() {
    #[double(extendable, managed)]
    trait Database {
        fn save(&self);
    }
    #[double(extends(Database))]
    trait Backend: Database {
        fn notify(&self);
    }
    let backend = BackendDouble::new();

    backend.save();
    backend.notify();

    assert_eq!(transcript(&backend), "notify()\n");
}

trait Paid {
    fn wage(&self) -> u32;
}

#[test]
fn the_user_implements_any_other_supertrait() {
    #[double]
    trait Worker: Paid {
        fn pay(&self, amount: u32);
    }
    impl Paid for WorkerDouble {
        fn wage(&self) -> u32 {
            9
        }
    }
    let worker = WorkerDouble::new();

    worker.pay(worker.wage());

    verify(&worker).pay(9).once();
}

#[test]
fn a_trait_stays_usable_while_its_double_lacks_a_supertrait() {
    #[double]
    trait Worker: Paid {
        fn bonus(&self) -> u32 {
            self.wage() / 2
        }
    }
    struct Gardener;
    impl Paid for Gardener {
        fn wage(&self) -> u32 {
            8
        }
    }
    impl Worker for Gardener {}

    assert_eq!(Gardener.bonus(), 4);
}
