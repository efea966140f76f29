//! `answers_async_local`.

use std::cell::Cell;
use std::rc::Rc;

use doubles::*;
use futures::FutureExt;
use futures::channel::oneshot;
use futures::executor::block_on;

use crate::failure::{failure_of, failure_on_another_thread};

#[double]
#[async_trait::async_trait(?Send)]
trait Till {
    async fn ring_up(&self, item: Rc<str>) -> Rc<str>;
    async fn open(&self);
}

#[double]
#[async_trait::async_trait]
trait Scale: Sync {
    async fn weigh(&self) -> u32;
}

#[test]
fn the_closure_its_future_and_the_output_need_not_be_send() {
    let (till, (sender, receiver)) = (TillDouble::new(), oneshot::channel::<()>());
    let receiver = Rc::new(Cell::new(Some(receiver)));
    stub(&till).ring_up(any()).answers_async_local(move |item| {
        let receiver = receiver.take().unwrap();
        async move {
            receiver.await.unwrap();
            item
        }
    });

    let mut call = till.ring_up("tea".into());

    assert_eq!((&mut call).now_or_never(), None);
    sender.send(()).unwrap();
    assert_eq!(&*block_on(call), "tea");
}

#[test]
fn the_closure_of_a_command_may_change_its_state() {
    let (till, total) = (TillDouble::new(), Rc::new(Cell::new(0)));
    let (shared, mut calls) = (total.clone(), 0);
    stub(&till).open().answers_async_local(move || {
        calls += 1;
        let shared = shared.clone();
        async move { shared.set(calls) }
    });

    block_on(till.open());
    block_on(till.open());

    assert_eq!(total.get(), 2);
    verify(&till).open().times(2);
}

#[test]
fn a_call_or_a_later_poll_on_another_thread_fails_and_is_remembered() {
    let scale = ScaleDouble::new();
    let stub_place = format!("The stub at {}:{}:", file!(), line!() + 1);
    stub(&scale).weigh().answers_async_local(std::future::pending);
    let mut started = scale.weigh();
    assert_eq!((&mut started).now_or_never(), None);

    let at_the_call = failure_on_another_thread(|| scale.weigh().now_or_never());
    let at_the_poll = failure_on_another_thread(|| started.now_or_never());

    for failure in [at_the_call, at_the_poll] {
        failure
            .mentions("Scale::weigh was called, but its stub belongs to another thread")
            .mentions(&stub_place);
    }
    failure_of(|| verify_no_other_calls(&scale)).mentions("failed 2 calls");
}
