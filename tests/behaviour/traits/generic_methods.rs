//! Methods with type, lifetime and const parameters of their own.

use std::any::Any;
use std::fmt::Debug;
use std::rc::Rc;
use std::str::FromStr;

use doubles::*;

use crate::failure::{failure_of, on_another_thread};

#[double]
trait Registry {
    fn get<T: 'static>(&self, key: &str) -> Option<T>;
    fn echo<T: Any>(&self, value: T) -> T;
    fn convert<A: 'static, B: 'static>(&self, from: &A) -> B;
    fn publish<E: Debug + Send + 'static>(&self, event: E);
    fn keep<T>(&self, value: T)
    where
        T: 'static;
    fn parse<T: FromStr>(&self, text: &str) -> Option<T> {
        text.parse().ok()
    }
    fn decode<T: FromStr>(&self, text: &str) -> T;
    fn pad<const N: usize>(&self, bytes: [u8; N]);
}

#[test]
fn each_type_has_its_own_stubs() {
    let registry = RegistryDouble::new();

    stub(&registry).get::<u32>("size").returns(Some(3));
    stub(&registry).get::<bool>(any()).returns(None);

    assert_eq!([registry.get::<u32>("size"), registry.get("size")], [Some(3); 2]);
    assert_eq!(registry.get::<bool>("size"), None);
    failure_of(|| registry.get::<u8>("size")).mentions("get::<u8>");
}

#[test]
fn each_combination_of_types_has_its_own_stubs() {
    let registry = RegistryDouble::new();

    stub(&registry).convert::<u8, u16>(1).returns(10);
    stub(&registry).convert::<u16, u8>(1).returns(20);

    assert_eq!((registry.convert::<u8, u16>(&1), registry.convert::<u16, u8>(&1)), (10, 20));
}

#[test]
fn an_answer_gets_the_value_of_a_type_bound_by_any() {
    let registry = RegistryDouble::new();

    stub(&registry).echo::<String>("a").answers(|text| text + "!");

    assert_eq!(registry.echo("a".to_owned()), "a!");
}

#[test]
fn each_type_is_verified_apart() {
    let (registry, text) = (RegistryDouble::new(), Captor::<String>::new());

    on_another_thread(|| registry.publish(1_u8));
    registry.publish("one".to_owned());

    verify(&registry).publish::<u8>(1).once();
    verify(&registry).publish::<u16>(any()).never();
    verify(&registry).publish::<String>(&text).once();
    assert_eq!(text.one(), "one");
}

#[test]
fn a_type_with_no_other_bound_is_matched_by_value() {
    let registry = RegistryDouble::new();

    registry.keep(Rc::new(1));

    verify(&registry).keep::<Rc<i32>>(Rc::new(1)).once();
}

#[test]
fn a_default_body_serves_a_generic_result_that_is_not_static() {
    assert_eq!(RegistryDouble::new().parse::<u8>("7"), Some(7));
}

#[test]
fn a_generic_result_that_nothing_serves_fails_the_call() {
    failure_of(|| RegistryDouble::new().decode::<u8>("7")).mentions("Registry::decode");
}

#[test]
fn a_command_that_cannot_be_stubbed_can_be_verified() {
    #[double]
    trait Queue {
        #[double(command)]
        fn take<T: Default>(&self, name: &str) -> T {
            _ = name;
            T::default()
        }
    }
    let queue = QueueDouble::new();

    assert_eq!(queue.take::<u8>("jobs"), 0);

    verify(&queue).take("jobs").once();
    failure_of(|| verify(&queue).take("mail").once()).mentions("jobs");
}

#[test]
fn a_method_with_a_const_parameter_is_recorded() {
    let registry = RegistryDouble::new();

    registry.pad([1, 2]);

    assert_eq!(transcript(&registry), "pad(bytes: [1, 2])\n");
    verify(&registry).pad(any()).once();
}

#[test]
fn a_default_body_keeps_the_other_bounds_of_a_converted_parameter() {
    #[double]
    trait Tally {
        fn twice(&self, name: impl Into<String> + Clone) -> String {
            name.clone().into() + &name.into()
        }
        fn size(&self, items: impl Iterator<Item = u8> + Clone) -> usize {
            items.clone().chain(items).count()
        }
    }
    let tally = TallyDouble::new();

    stub(&tally).twice("b").returns("stubbed".to_owned());
    stub(&tally).size([1]).returns(9);

    assert_eq!([tally.twice("a"), tally.twice("b")], ["aa", "stubbed"]);
    assert_eq!([tally.size(1..3), tally.size(1..2)], [4, 9]);
}

#[test]
fn the_target_of_a_conversion_may_borrow() {
    #[double]
    trait Index {
        fn add<'a>(
            &self,
            keys: impl IntoIterator<Item = &'a str>,
            note: impl Into<std::borrow::Cow<'a, str>>,
        );
    }
    let (index, local) = (IndexDouble::new(), String::from("a"));

    index.add([&*local, "b"], &*local);
    drop(local);

    verify(&index).add(["a", "b"], "a").once();
}

#[test]
fn an_answer_can_return_what_a_closure_makes() {
    #[double]
    trait Database {
        fn transact<T: 'static>(&self, work: impl FnOnce(&mut u8) -> T) -> T;
    }
    let database = DatabaseDouble::new();

    stub(&database).transact::<String>(any()).answers(|work| work(&mut 7));

    assert_eq!(database.transact(|row| row.to_string()), "7");
}
