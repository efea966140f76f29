//! Fakes of generic, async and inherited traits.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::{Arc, Mutex};

use doubles::*;
use futures::future::BoxFuture;

use crate::failure::failure_of;

#[test]
fn a_fake_of_a_generic_trait() {
    #[double(fake)]
    trait Cache<K: Clone, V: Clone> {
        fn get(&self, key: &K) -> Option<&V>;
        fn put(&mut self, key: K, value: V);
    }
    impl<K: Ord + Clone, V: Clone> Cache<K, V> for BTreeMap<K, V> {
        fn get(&self, key: &K) -> Option<&V> {
            Self::get(self, key)
        }
        fn put(&mut self, key: K, value: V) {
            self.insert(key, value);
        }
    }
    let double = CacheDouble::<u8, char>::new();
    let mut cache = double.backed_by(BTreeMap::new());
    stub(&double).get(2).returns(Some(&'b'));

    cache.put(1, 'a');

    assert_eq!([cache.get(&1), cache.get(&2), cache.get(&3)], [Some(&'a'), Some(&'b'), None]);
    verify(&double).put(1, 'a').once();
}

#[test]
fn a_fake_of_a_trait_with_associated_types() {
    #[double(fake, type Error = String)]
    trait Stack {
        type Item: Clone;
        type Error;
        fn push(&mut self, item: Self::Item) -> Result<(), Self::Error>;
    }
    impl Stack for Vec<u8> {
        type Item = u8;
        type Error = String;
        fn push(&mut self, item: u8) -> Result<(), String> {
            Self::push(self, item);
            Ok(())
        }
    }
    let double = StackDouble::<u8>::new();
    let mut stack = double.backed_by(Vec::new());
    stub(&double).push(2).returns(Err("full".to_owned()));

    assert_eq!([stack.push(1), stack.push(2)], [Ok(()), Err("full".to_owned())]);

    assert_eq!(*stack.fake(), [1]);
    verify(&double).push(1).once();
}

#[test]
fn a_fake_gets_arguments_that_the_double_converted() {
    #[double(fake)]
    trait Log {
        fn write(&mut self, name: impl Into<String>, level: impl Display, codes: impl Iterator<Item = u8>);
        fn visit(&self, visitor: impl FnOnce(&str));
    }
    impl Log for String {
        fn write(&mut self, name: impl Into<String>, level: impl Display, codes: impl Iterator<Item = u8>) {
            *self = format!("{} {level:02} {}", name.into(), codes.sum::<u8>());
        }
        fn visit(&self, visitor: impl FnOnce(&str)) {
            visitor(self);
        }
    }
    let (double, mut seen) = (LogDouble::new(), String::new());
    let mut log = double.backed_by(String::new());

    log.write("disk", 2, 1..4);
    log.visit(|text| seen += text);

    assert_eq!(seen, "disk 02 6");
    verify(&double).write("disk", "2", [1, 2, 3]).once();
}

#[tokio::test]
async fn a_fake_of_an_async_trait_has_send_futures() {
    #[double(fake)]
    #[async_trait::async_trait]
    trait Users: Send + Sync {
        async fn add(&self, name: &str);
        fn count(&self) -> BoxFuture<'_, usize>;
    }
    #[async_trait::async_trait]
    impl Users for Mutex<Vec<String>> {
        async fn add(&self, name: &str) {
            tokio::task::yield_now().await;
            self.lock().unwrap().push(name.to_owned());
        }
        fn count(&self) -> BoxFuture<'_, usize> {
            Box::pin(async { self.lock().unwrap().len() })
        }
    }
    let double = UsersDouble::new();
    let users: Box<dyn Users> = Box::new(double.backed_by(Mutex::default()));

    let count = tokio::spawn(async move {
        drop(users.add("never awaited"));
        users.add("ada").await;
        users.count().await
    });

    assert_eq!(count.await.unwrap(), 1);
    assert_eq!(transcript(&double), "add(name: \"ada\")\n");
}

#[tokio::test]
async fn a_fake_of_native_async_methods() {
    #[double(fake)]
    trait Counter {
        async fn add(&mut self, amount: u8) -> u8;
    }
    impl Counter for u8 {
        async fn add(&mut self, amount: u8) -> u8 {
            *self += amount;
            *self
        }
    }
    let double = CounterDouble::new();
    let mut counter = double.backed_by(1);
    stub(&double).add(0).answers_async(|_| async { 9 });

    let totals = tokio::spawn(async move { [counter.add(0).await, counter.add(2).await] });

    assert_eq!(totals.await.unwrap(), [9, 3]);
    verify(&double).add(any()).times(2);
}

#[test]
fn a_fake_serves_inherited_methods() {
    #[double(extendable)]
    trait Reader {
        fn text(&self) -> &str;
    }
    #[double(fake, extends(Reader))]
    trait Editor: Reader {
        fn append(&mut self, text: &str);
    }
    impl Reader for String {
        fn text(&self) -> &str {
            self
        }
    }
    impl Editor for String {
        fn append(&mut self, text: &str) {
            *self += text;
        }
    }
    let mut editor = EditorDouble::new().backed_by(String::from("a"));

    editor.append("b");

    assert_eq!(editor.text(), "ab");
}

#[test]
fn only_stubs_serve_the_methods_that_a_fake_cannot() {
    #[double(fake)]
    trait Shape {
        fn sides(self: Arc<Self>) -> u8;
        fn half(&self) -> Self;
    }
    impl Shape for u8 {
        fn sides(self: Arc<Self>) -> u8 {
            *self
        }
        fn half(&self) -> Self {
            self / 2
        }
    }
    let double = ShapeDouble::new();
    let shape = Arc::new(double.backed_by(4));

    stub(&double).sides().returns(3);

    failure_of(|| shape.half()).mentions("Shape::half");
    assert_eq!(shape.sides(), 3);
}
