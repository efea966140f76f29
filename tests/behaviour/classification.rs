//! Which methods are commands. A transcript shows it, since only commands are recorded.

use std::{fmt, io, pin::Pin, rc::Rc, sync::Arc};

use doubles::*;
use futures::executor::block_on;
use futures::future::{BoxFuture, LocalBoxFuture};

use crate::failure::failure_of;

#[test]
fn a_method_that_takes_self_exclusively_is_a_command() {
    #[double]
    trait Queue {
        fn pop(&mut self) -> u8;
        fn finish(self) -> u8;
        fn close(self: Box<Self>) -> u8;
        fn poll(self: Pin<&mut Self>) -> u8;
        fn abort(self: Pin<Box<Self>>) -> u8;
    }
    let mut queue = QueueDouble::new();
    stub(&queue).pop().returns(1);
    stub(&queue).finish().returns(2);
    stub(&queue).close().returns(3);
    stub(&queue).poll().returns(4);
    stub(&queue).abort().returns(5);

    let results = [
        queue.pop(),
        queue.clone().finish(),
        Box::new(queue.clone()).close(),
        Pin::new(&mut queue).poll(),
        Box::pin(queue.clone()).abort(),
    ];

    assert_eq!(results, [1, 2, 3, 4, 5]);
    assert_eq!(transcript(&queue), "pop()\nfinish()\nclose()\npoll()\nabort()\n");
}

#[test]
fn a_method_that_returns_nothing_is_a_command() {
    #[double]
    trait Bell {
        fn ring(&self);
        fn toll(self: Arc<Self>);
        fn crack(&self) -> !;
    }
    let bell = BellDouble::new();
    stub(&bell).crack().answers(|| panic!("cracked"));

    bell.ring();
    Arc::new(bell.clone()).toll();
    failure_of(|| bell.crack()).mentions("cracked");

    assert_eq!(transcript(&bell), "ring()\ntoll()\ncrack()\n");
}

#[test]
fn a_method_that_returns_a_result_of_nothing_is_a_command() {
    type DiskResult<T> = Result<T, String>;
    #[double]
    trait Disk {
        fn plain(&self) -> Result<(), u8>;
        fn io(&self) -> io::Result<()>;
        fn dynamic(&self) -> anyhow::Result<()>;
        fn aliased(&self) -> DiskResult<()>;
        fn formatted(&self) -> fmt::Result;
    }
    let disk = DiskDouble::new();

    disk.plain().unwrap();
    disk.io().unwrap();
    disk.dynamic().unwrap();
    disk.aliased().unwrap();
    disk.formatted().unwrap();

    assert_eq!(transcript(&disk), "plain()\nio()\ndynamic()\naliased()\nformatted()\n");
}

#[test]
fn a_method_that_returns_a_value_from_a_shared_receiver_is_a_query() {
    #[double]
    trait Gauge {
        fn borrowed(&self) -> Result<u8, ()>;
        fn atomic(self: Arc<Self>) -> u8;
        fn counted(self: Rc<Self>) -> u8;
        fn pinned(self: Pin<&Self>) -> Option<()>;
    }
    let gauge = GaugeDouble::new();
    stub(&gauge).borrowed().returns(Ok(1));
    stub(&gauge).atomic().returns(2);
    stub(&gauge).counted().returns(3);
    stub(&gauge).pinned().returns(None);

    assert_eq!((gauge.borrowed(), Pin::new(&gauge).pinned()), (Ok(1), None));
    assert_eq!((Arc::new(gauge.clone()).atomic(), Rc::new(gauge.clone()).counted()), (2, 3));

    assert_eq!(transcript(&gauge), "");
}

#[test]
fn an_alias_that_hides_a_result_of_nothing_is_a_query() {
    type Saved = Result<(), String>;
    #[double]
    trait Disk {
        fn save(&self) -> Saved;
    }
    let disk = DiskDouble::new();
    stub(&disk).save().returns(Ok(()));

    disk.save().unwrap();

    assert_eq!(transcript(&disk), "");
}

#[test]
fn a_future_of_nothing_is_a_command() {
    #[double]
    trait Feed {
        async fn native(&self);
        fn opaque(&self) -> impl Future<Output = io::Result<()>>;
        fn pinned(&self) -> Pin<Box<dyn Future<Output = ()> + '_>>;
        fn boxed(&self) -> BoxFuture<'_, Result<(), u8>>;
        fn local(&self) -> LocalBoxFuture<'static, ()>;
    }
    let feed = FeedDouble::new();

    block_on(async {
        feed.native().await;
        feed.opaque().await.unwrap();
        feed.pinned().await;
        feed.boxed().await.unwrap();
        feed.local().await;
    });

    assert_eq!(transcript(&feed), "native()\nopaque()\npinned()\nboxed()\nlocal()\n");
}

#[test]
fn a_future_of_a_value_is_a_query() {
    #[double]
    trait Feed {
        async fn native(&self) -> u8;
        fn opaque(&self) -> impl Future<Output = u8>;
        fn pinned(&self) -> Pin<Box<dyn Future<Output = u8> + '_>>;
        fn boxed(&self) -> BoxFuture<'_, u8>;
        fn local(&self) -> LocalBoxFuture<'static, u8>;
    }
    let feed = FeedDouble::new();
    stub(&feed).native().returns(1);
    stub(&feed).opaque().returns(2);
    stub(&feed).pinned().returns(3);
    stub(&feed).boxed().returns(4);
    stub(&feed).local().returns(5);

    let outputs = block_on(async {
        [
            feed.native().await,
            feed.opaque().await,
            feed.pinned().await,
            feed.boxed().await,
            feed.local().await,
        ]
    });

    assert_eq!(outputs, [1, 2, 3, 4, 5]);
    assert_eq!(transcript(&feed), "");
}

#[double]
trait Payments {
    #[double(command)]
    fn charge(&self, cents: u32) -> u64;
    #[double(query)]
    fn next_id(&mut self) -> u64;
    #[double(query)]
    fn check(&self) -> Result<(), String>;
}

#[test]
fn a_method_marked_command_can_be_verified() {
    let payments = PaymentsDouble::new();
    stub(&payments).charge(any()).returns(7);

    payments.charge(250);

    verify(&payments).charge(250).once();
}

#[test]
fn a_method_marked_query_is_not_recorded() {
    let mut payments = PaymentsDouble::new();
    stub(&payments).next_id().returns(7);

    payments.next_id();

    verify_no_other_calls(&payments);
}

#[test]
fn a_method_marked_query_needs_a_stub_even_to_succeed() {
    failure_of(|| PaymentsDouble::new().check()).mentions("no stub matches");
}
