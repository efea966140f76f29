//! `stubbed_as`: what a test supplies for a result.

use std::rc::Rc;
use std::str::FromStr;

use async_trait::async_trait;
use doubles::*;
use futures::FutureExt;
use futures::executor::block_on;
use futures::future::BoxFuture;

use crate::failure::failure_of;

#[double(fake)]
#[async_trait]
trait Settings: Sync {
    #[double(stubbed_as = |text: &'static str| text.parse().ok())]
    fn get<T: FromStr + 'static>(&self, key: &str) -> Option<T>;

    #[double(stubbed_as = |text: Result<String, u8>| text?.parse().map_err(|_| 0))]
    async fn fetch<T: FromStr>(&self, key: &str) -> Result<T, u8>;

    #[double(stubbed_as = |text: &'static str| text.parse::<T>().ok(), command)]
    fn take<T: FromStr>(&self) -> BoxFuture<'_, Option<T>> {
        Box::pin(async { None })
    }
}

#[test]
fn one_stub_serves_every_type() {
    let settings = SettingsDouble::new();
    stub(&settings).get("port").returns("300");

    assert_eq!((settings.get::<u16>("port"), settings.get::<u8>("port")), (Some(300), None));
}

#[test]
fn every_ending_of_an_async_method_takes_the_stubbed_type() {
    let settings = SettingsDouble::new();
    stub(&settings).fetch("a").returns_in_order([Ok("1".to_owned()), Err(4)]);
    stub(&settings).fetch("bb").answers(|key| Ok(key.len().to_string()));
    stub(&settings).fetch("c").answers_async(|_| async { Ok("x".to_owned()) });
    stub(&settings).fetch("d").pending();

    let fetched = ["a", "a", "bb", "c", "d"].map(|key| settings.fetch::<u8>(key).now_or_never());

    assert_eq!(fetched, [Some(Ok(1)), Some(Err(4)), Some(Ok(2)), Some(Err(0)), None]);
}

#[test]
fn a_fakes_result_is_not_converted() {
    let (settings, fake) = (SettingsDouble::new(), SettingsDouble::new());
    stub(&settings).fetch("a").returns(Ok("1".to_owned()));
    stub(&fake).fetch(any()).returns(Ok("2".to_owned()));
    let backed = settings.backed_by(fake);

    assert_eq!((block_on(backed.fetch("a")), block_on(backed.fetch("b"))), (Ok(1), Ok(2)));
}

#[test]
fn a_boxed_future_comes_from_the_stub_or_from_the_default_body() {
    let settings = SettingsDouble::new();
    assert_eq!(block_on(settings.take::<u8>()), None);

    stub(&settings).take().returns("5");

    assert_eq!(block_on(settings.take::<u8>()), Some(5));
    verify(&settings).take().times(2);
}

#[test]
fn so_does_an_impl_future_that_borrows_nothing() {
    #[double]
    trait Cache {
        #[double(stubbed_as = |size: u8| Some(T::from(size)))]
        fn find<T: From<u8>>(&self, key: &str) -> impl Future<Output = Option<T>> + 'static {
            let _ = key;
            async { None }
        }
    }
    let cache = CacheDouble::new();
    stub(&cache).find("a").returns(5);

    assert_eq!((block_on(cache.find("a")), block_on(cache.find::<u16>("b"))), (Some(5_u16), None));
}

#[test]
fn the_declared_result_says_whether_an_unstubbed_call_succeeds() {
    #[derive(Debug, PartialEq)]
    struct Row(u8);
    #[double]
    #[async_trait]
    trait Table {
        #[double(stubbed_as = |code: u8| Err(code.into()))]
        fn save<E: From<u8>>(&self, row: Row) -> Result<(), E>;
        #[double(stubbed_as = |code: u8| Err(Rc::new(code)))]
        async fn flush(&self) -> Result<(), Rc<u8>>;
        #[double(stubbed_as = |(): ()| T::default())]
        fn reset<T: Default>(&mut self) -> T;
    }
    let mut table = TableDouble::new();
    stub(&table).save(Row(2)).returns(9);

    assert_eq!((table.save::<u16>(Row(1)), table.save::<u16>(Row(2))), (Ok(()), Err(9)));
    assert_eq!(block_on(table.flush()), Ok(()));
    verify(&table).save(Row(1)).once();
    failure_of(|| table.reset::<u8>()).mentions("Table::reset");
}

#[test]
fn it_makes_any_impl_trait_result() {
    #[double]
    trait Shapes {
        #[double(stubbed_as = |side: u8| side)]
        fn side(&self) -> impl Into<u32> + Copy;
        #[double(stubbed_as = |last: u8| Some((0..last, "edges")))]
        async fn edges(self) -> Option<(impl Iterator<Item = u8>, impl AsRef<str>)>;
        #[double(stubbed_as = |by: u8| move |size| size * by)]
        fn scale() -> impl Fn(u8) -> u8;
    }
    let (shapes, statics) = (ShapesDouble::new(), ShapesDouble::statics());
    stub(&shapes).side().returns(3);
    stub(&shapes).edges().returns(4);
    stub(&statics).scale().returns(2);

    assert_eq!(shapes.side().into(), 3);
    assert_eq!(block_on(shapes.edges()).unwrap().0.count(), 4);
    assert_eq!(ShapesDouble::scale()(5), 10);
}

#[test]
fn it_makes_a_borrow_that_static_data_cannot_stand_in_for() {
    #[double]
    trait Words {
        #[double(stubbed_as = |word: &'static str| Box::new(move || word))]
        fn source<'a>(&'a self) -> Box<dyn Fn() -> &'a str + 'a>;
    }
    let words = WordsDouble::new();
    stub(&words).source().returns("ink");

    assert_eq!(words.source()(), "ink");
}

#[test]
fn a_type_parameter_that_the_closure_names_stays_in_the_turbofish() {
    #[double(extendable)]
    trait Bag<K> {
        #[double(stubbed_as = |items: Vec<(K, T)>| items.into_iter().collect::<C>())]
        fn all<T: 'static, C: FromIterator<(K, T)> + 'static>(&self) -> C;
    }
    #[double(extends(Bag<char>))]
    trait Sack: Bag<char> {}
    fn empty(sack: &impl Sack) -> Vec<(char, u8)> {
        sack.all()
    }
    let sack = SackDouble::new();
    stub(&sack).all::<u8>().returns(vec![('a', 1)]);

    assert_eq!(empty(&sack), [('a', 1)]);
    failure_of(|| sack.all::<u16, Vec<_>>()).mentions("Bag::all");
}

#[test]
fn a_strict_test_sees_a_panic_in_the_closure() {
    #[double]
    trait Dial {
        #[double(stubbed_as = |text: &'static str| text.parse().ok().unwrap())]
        async fn read<T: FromStr>(&self) -> T;
    }
    #[strict]
    fn swallowing() {
        let dial = DialDouble::new();
        stub(&dial).read().returns("high");
        failure_of(|| block_on(dial.read::<u8>()));
    }

    failure_of(swallowing).mentions("read");
}
