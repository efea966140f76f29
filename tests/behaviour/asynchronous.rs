//! When an async call is recorded, and how long it stays pending.

use std::time::Duration;

use doubles::*;
use futures::future::BoxFuture;
use futures::{FutureExt, channel::oneshot, executor::block_on};
use tokio::time::{Instant, sleep, timeout};

use crate::failure::failure_of;

const HOUR: Duration = Duration::from_secs(3600);

#[double]
#[async_trait::async_trait]
trait Gateway: Send + Sync {
    async fn rate(&self, currency: &str) -> anyhow::Result<usize>;
    async fn pay(&self, cents: u32);
}

#[double]
trait Outbox {
    async fn native(&self, text: &str);
    fn opaque(&self, text: &str) -> impl Future<Output = ()> + Send;
    fn boxed(&self, text: &str) -> BoxFuture<'static, ()>;
}

#[test]
fn a_command_that_is_never_polled_is_a_missing_call() {
    let (gateway, outbox) = (GatewayDouble::new(), OutboxDouble::new());

    drop((gateway.pay(1), outbox.native("a"), outbox.opaque("b"), outbox.boxed("c")));

    verify_no_other_calls(&gateway);
    verify_no_other_calls(&outbox);
}

#[test]
fn commands_are_recorded_in_the_order_of_their_first_polls() {
    let outbox = OutboxDouble::new();
    let (native, opaque, boxed) = (outbox.native("a"), outbox.opaque("b"), outbox.boxed("c"));

    block_on(boxed);
    block_on(opaque);
    block_on(native);

    assert_eq!(transcript(&outbox), "boxed(text: \"c\")\nopaque(text: \"b\")\nnative(text: \"a\")\n");
}

#[test]
fn a_pending_command_is_recorded_once_however_often_it_is_polled() {
    let outbox = OutboxDouble::new();
    stub(&outbox).native(any()).pending();
    stub(&outbox).opaque(any()).pending();
    stub(&outbox).boxed(any()).pending();

    for mut call in [outbox.native("a").boxed(), outbox.opaque("b").boxed(), outbox.boxed("c")] {
        assert_eq!([(&mut call).now_or_never(), (&mut call).now_or_never()], [None, None]);
    }

    assert_eq!(transcript(&outbox), "native(text: \"a\")\nopaque(text: \"b\")\nboxed(text: \"c\")\n");
}

#[test]
fn the_answer_of_an_async_fn_does_not_run_before_the_first_poll() {
    let outbox = OutboxDouble::new();
    stub(&outbox).native(any()).answers(|_| panic!("polled"));

    let call = outbox.native("a");

    failure_of(|| block_on(call)).mentions("polled");
}

#[test]
fn a_static_future_outlives_its_arguments_and_the_clone_that_made_it() {
    let outbox = OutboxDouble::new();

    let call = outbox.clone().boxed(&String::from("a"));
    block_on(call);

    verify(&outbox).boxed("a").once();
}

#[tokio::test(start_paused = true)]
async fn a_pending_call_times_out() {
    let gateway = GatewayDouble::new();

    stub(&gateway).rate(any()).pending();

    assert!(timeout(HOUR, gateway.rate("EUR")).await.is_err());
}

#[tokio::test(start_paused = true)]
async fn a_newer_stub_serves_the_retry_of_a_call_that_timed_out() {
    let gateway = GatewayDouble::new();
    stub(&gateway).rate(any()).pending();
    timeout(HOUR, gateway.rate("EUR")).await.unwrap_err();

    stub(&gateway).rate(any()).returns(Ok(2));

    assert_eq!(gateway.rate("EUR").await.unwrap(), 2);
}

#[tokio::test(start_paused = true)]
async fn an_async_answer_can_sleep_on_the_clock_of_the_executor() {
    let (gateway, start) = (GatewayDouble::new(), Instant::now());
    stub(&gateway).rate(any()).answers_async(|currency| {
        let rate = currency.len();
        sleep(HOUR).map(move |()| Ok(rate))
    });

    let rate = gateway.rate("EUR").await.unwrap();

    assert_eq!((rate, start.elapsed()), (3, HOUR));
}

#[test]
fn a_call_stays_pending_until_the_future_of_its_answer_is_done() {
    let (outbox, (open, gate)) = (OutboxDouble::new(), oneshot::channel());
    let gate = gate.map(Result::unwrap).shared();
    stub(&outbox).boxed(any()).answers_async(move |_| gate.clone());
    let mut call = outbox.boxed("a");
    assert_eq!((&mut call).now_or_never(), None);

    open.send(()).unwrap();

    assert_eq!(call.now_or_never(), Some(()));
}

#[tokio::test(start_paused = true)]
async fn the_futures_of_a_command_run_side_by_side() {
    let (gateway, start) = (GatewayDouble::new(), Instant::now());
    stub(&gateway).pay(any()).answers_async(|_| sleep(HOUR));

    tokio::join!(gateway.pay(1), gateway.pay(2));

    assert_eq!(start.elapsed(), HOUR);
}

#[test]
fn cancelling_a_call_drops_the_future_of_its_answer() {
    let (gateway, (held, mut watch)) = (GatewayDouble::new(), oneshot::channel::<()>());
    let mut held = Some(held);
    stub(&gateway).pay(any()).answers_async(move |_| {
        let held = held.take();
        futures::future::pending().map(|()| drop(held))
    });

    assert_eq!(gateway.pay(1).now_or_never(), None);

    assert_eq!(watch.try_recv(), Err(oneshot::Canceled));
    verify(&gateway).pay(1).once();
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn a_single_answer_signals_the_test_from_a_spawned_task() {
    let (gateway, (paid, payment)) = (GatewayDouble::new(), oneshot::channel());
    stub(&gateway).pay(any()).answers_once(|cents| paid.send(cents).unwrap());

    tokio::spawn(async move { gateway.pay(250).await });

    assert_eq!(payment.await, Ok(250));
}
