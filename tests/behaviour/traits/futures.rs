//! Every spelling of an async method, and which of their futures are `Send`.

use std::fmt::{Debug, Display};
use std::{cell::Cell, pin::Pin, rc::Rc};

use async_trait::async_trait;
use doubles::*;
use futures::future::{BoxFuture, LocalBoxFuture};
use futures::{FutureExt, executor::block_on};

use crate::failure::on_another_thread;

fn send_away<T: Send>(future: impl Future<Output = T> + Send) -> T {
    on_another_thread(|| block_on(future))
}

/// The same trait under each arrangement of attributes has the same API and `Send` futures.
macro_rules! arrangements {
    ($($test:ident: $(#[$attribute:meta])*;)*) => {$(
        #[test]
        fn $test() {
            $(#[$attribute])*
            trait Users {
                async fn age(&self, name: &str) -> anyhow::Result<usize>;
                async fn rename(&mut self, id: u8, name: String) -> anyhow::Result<()>;
            }
            let mut users = UsersDouble::new();
            stub(&users).age("ada").returns(Ok(36));
            stub(&users).age("kim").answers(|name| Ok(name.len()));
            stub(&users).age("bob").answers_async(|_| async { Ok(7) });

            let ages = ["ada", "kim", "bob"].map(|name| send_away(users.age(name)).unwrap());
            send_away(users.rename(1, "Ada".to_owned())).unwrap();

            assert_eq!(ages, [36, 3, 7]);
            verify(&users).rename(1, "Ada").once();
        }
    )*};
}

arrangements! {
    native_async_fn: #[double];
    above_async_trait: #[double] #[async_trait];
    below_async_trait: #[async_trait] #[double];
    above_trait_variant: #[double] #[trait_variant::make(Send)];
    below_trait_variant: #[trait_variant::make(Send)] #[double];
}

#[test]
fn futures_that_are_written_out_are_stubbed_with_their_output() {
    #[double]
    trait Forecast {
        fn wind(&self, place: &str) -> impl Future<Output = usize> + Send;
        fn rain<'a>(&'a self, place: &'a str) -> BoxFuture<'a, usize>;
        fn snow(&self, place: &str) -> Pin<Box<dyn Future<Output = usize> + Send>>;
    }
    let forecast = ForecastDouble::new();

    stub(&forecast).wind("coast").returns(30);
    stub(&forecast).rain(any()).answers(str::len);
    stub(&forecast).snow(any()).answers_async(|place| std::future::ready(place.len()));

    assert_eq!(send_away(forecast.wind("coast")), 30);
    assert_eq!([send_away(forecast.rain("hill")), send_away(forecast.snow("alp"))], [4, 3]);
}

#[test]
fn outputs_need_not_be_send() {
    #[double]
    trait Fonts {
        async fn native(&self) -> Rc<u8>;
        fn opaque(&self) -> impl Future<Output = Rc<u8>>;
        fn local(&self) -> LocalBoxFuture<'_, Rc<u8>>;
        fn boxed(&self) -> BoxFuture<'_, Rc<u8>>;
    }
    let fonts = FontsDouble::new();
    stub(&fonts).native().returns(Rc::new(1));
    stub(&fonts).opaque().returns(Rc::new(2));
    stub(&fonts).local().answers(|| Rc::new(3));
    stub(&fonts).boxed().answers_async(|| async { Rc::new(4) });

    let outputs = [
        block_on(fonts.native()),
        block_on(fonts.opaque()),
        block_on(fonts.local()),
        block_on(fonts.boxed()),
    ];

    assert_eq!(outputs.map(|output| *output), [1, 2, 3, 4]);
}

#[test]
fn a_send_future_may_have_an_error_that_is_not_send() {
    #[double]
    #[async_trait]
    trait Disk {
        async fn size(&self) -> Result<u8, Box<dyn std::error::Error>>;
    }
    let disk = DiskDouble::new();

    stub(&disk).size().returns(Ok(1));

    assert_eq!(send_away(disk.size().map(Result::unwrap)), 1);
}

#[test]
fn arguments_need_not_be_send_where_futures_are_local() {
    #[double]
    #[async_trait(?Send)]
    trait Screen {
        async fn show(&self, text: Rc<str>);
        async fn greet(&self) {
            self.show("hello".into()).await;
        }
    }
    let screen = ScreenDouble::new();

    block_on(screen.greet());

    verify(&screen).show("hello").once();
    verify_no_other_calls(&screen);
}

#[test]
fn arguments_need_not_be_send_where_async_trait_promises_a_send_future() {
    #[double]
    #[async_trait]
    trait Screen {
        async fn show(&self, text: Rc<str>, cursor: &Cell<u8>);
    }
    let screen = ScreenDouble::new();

    send_away(screen.show("hello".into(), &Cell::new(1)));

    verify(&screen).show("hello", Cell::new(1)).once();
}

#[double]
#[async_trait]
trait Bus: Sync {
    async fn send(&self, text: String);
    async fn publish<E: Debug + Clone + Send + 'static>(&self, event: E) {
        self.send(format!("{event:?}")).await;
    }
    async fn announce(&self, title: impl Display + Send, topic: impl Into<String> + Send) {
        self.send(format!("{}: {title}", topic.into())).await;
    }
    async fn setting<T: Default + 'static>(&self, _key: &str) -> T {
        T::default()
    }
}

#[test]
fn a_generic_async_command_runs_its_default_body_unless_it_is_stubbed() {
    let bus = BusDouble::new();
    stub(&bus).publish::<u8>(0).returns(());

    send_away(bus.publish(0_u8));
    send_away(bus.publish(1_u8));

    verify(&bus).publish::<u8>(1).once();
    assert_eq!(transcript(&bus), "publish(event: 0)\nsend(text: \"1\")\n");
}

#[test]
fn a_generic_async_query_runs_its_default_body_unless_it_is_stubbed() {
    let bus = BusDouble::new();

    stub(&bus).setting::<u8>("size").returns(3);

    assert_eq!((send_away(bus.setting::<u8>("size")), send_away(bus.setting::<u16>("size"))), (3, 0));
}

#[test]
fn an_async_default_body_gets_arguments_that_the_double_converted() {
    let bus = BusDouble::new();

    send_away(bus.announce(7, "news"));

    verify(&bus).announce("7", "news").once();
    verify(&bus).send("news: 7").once();
}

#[test]
fn a_default_body_may_return_a_future() {
    #[double]
    trait Outbox: Sync {
        fn send(&self, text: &str);
        fn greet<'a>(&'a self, name: &'a str) -> BoxFuture<'a, ()> {
            Box::pin(async move { self.send(name) })
        }
        fn part(&self) -> impl Future<Output = ()> + Send {
            async { self.send("bye") }
        }
    }
    let outbox = OutboxDouble::new();

    drop((outbox.greet("never awaited"), outbox.part()));
    send_away(outbox.greet("ada"));
    send_away(outbox.part());

    assert_eq!(transcript(&outbox), "send(text: \"ada\")\nsend(text: \"bye\")\n");
}

#[test]
fn the_futures_of_a_generic_trait_are_send() {
    #[double]
    #[async_trait]
    trait Queue<T: Send> {
        async fn push(&self, item: T);
        async fn pop(&self) -> Option<T>;
    }
    let queue = QueueDouble::<u8>::new();
    stub(&queue).pop().returns(Some(1));
    let given: &dyn Queue<u8> = &queue;

    send_away(given.push(send_away(given.pop()).unwrap()));

    verify(&queue).push(1).once();
}

#[test]
fn a_boxed_future_can_be_sync() {
    #[double]
    trait Gauge {
        fn level(&self) -> Pin<Box<dyn Future<Output = u8> + Send + Sync>>;
    }
    let gauge = GaugeDouble::new();
    stub(&gauge).level().returns(7);

    assert_eq!(block_on(gauge.level()), 7);
}

#[test]
fn an_output_that_borrows_from_an_argument_need_not_be_send() {
    #[double]
    #[async_trait]
    trait Picker {
        async fn pick<'a>(&self, cells: &'a [u8]) -> Rc<&'a u8>;
    }
    let picker = PickerDouble::new();
    stub(&picker).pick(any()).answers(|cells| Rc::new(&cells[1]));
    stub(&picker).pick([0]).returns(Rc::new(&9));
    stub(&picker).pick([1]).answers_async(|_| async { Rc::new(&8) });

    let cells = [4, 5];
    let picked = [&cells[..], &[0], &[1]].map(|cells| **block_on(picker.pick(cells)));

    assert_eq!(picked, [5, 9, 8]);
}
