//! A strict function keeps its signature and its meaning.

use std::cell::RefCell;
use std::fmt::Display;

use doubles::*;
use futures::{FutureExt, executor::block_on};

use crate::failure::{failure_of, on_another_thread};
use crate::support::*;

/// Notes its name when it is dropped.
struct Noted<'a>(&'static str, &'a RefCell<Vec<&'static str>>);

impl Drop for Noted<'_> {
    fn drop(&mut self) {
        self.1.borrow_mut().push(self.0);
    }
}

macro_rules! with_every_pattern {
    ($(#[$meta:meta])* $($word:ident)*) => {
        $(#[$meta])*
        #[allow(clippy::toplevel_ref_arg)]
        $($word)*(
            plain: Noted<'_>,
            (_bound, _): (Noted<'_>, Noted<'_>),
            _: Noted<'_>,
            mut changed: Noted<'_>,
            ref mut borrowed: Noted<'_>,
            #[cfg(any())] absent: Noted<'_>,
            #[allow(unused_variables)] unused: Noted<'_>,
        ) {
            let _local = Noted("local", plain.1);
            (changed.0, borrowed.0) = ("changed", "borrowed");
        }
    };
}

#[test]
fn parameters_are_dropped_in_the_same_order() {
    with_every_pattern!(fn lax);
    with_every_pattern!(#[strict] fn checked);
    with_every_pattern!(#[strict] async fn checked_async);
    macro_rules! order {
        ($function:ident, $finish:path) => {{
            let order = RefCell::new(Vec::new());
            let new = |name| Noted(name, &order);
            $finish($function(new("a"), (new("b"), new("c")), new("d"), new("e"), new("f"), new("g")));
            order.take()
        }};
    }

    let expected = order!(lax, Some);

    assert_eq!(expected, ["local", "g", "borrowed", "changed", "d", "b", "c", "a"]);
    assert_eq!(order!(checked, Some), expected);
    assert_eq!(order!(checked_async, block_on), expected);
}

#[test]
fn the_check_comes_after_locals_parameters_and_the_receiver_are_dropped() {
    struct Service(#[allow(dead_code, reason = "it is only dropped")] OnDrop<fn()>);
    impl Service {
        #[strict]
        fn stop(self, _: OnDrop<fn()>, _named: OnDrop<fn()>) {
            let _local = OnDrop(|| stray("local"));
        }

        #[strict]
        async fn stop_async(self: Box<Self>, _: OnDrop<fn()>) {}
    }
    let service = || Service(OnDrop(|| stray("receiver")));

    failure_of(|| service().stop(OnDrop(|| stray("unnamed")), OnDrop(|| stray("unused"))))
        .mentions("local")
        .mentions("unnamed")
        .mentions("unused")
        .mentions("receiver");
    failure_of(|| block_on(Box::new(service()).stop_async(OnDrop(|| stray("unnamed")))))
        .mentions("unnamed")
        .mentions("receiver");
}

#[test]
fn generics_and_paths_in_a_signature_are_read_whole() {
    mod shapes {
        pub(super) struct Pair(pub(super) u8, pub(super) u8);
    }
    #[strict]
    fn sum<F: Fn(u8) -> Result<u8, ()>, const N: usize>(
        shapes::Pair(left, right): shapes::Pair,
        convert: F,
        extra: Result<fn(u8) -> u8, [u8; N]>,
        &r#type: &::core::primitive::u8,
    ) -> Option<u8>
    where
        [u8; N]: Copy,
    {
        #![allow(clippy::let_and_return)]
        #![allow(non_snake_case)]
        let Sum = Some(convert(left).ok()? + extra.ok()?(right) + r#type);
        Sum
    }

    assert_eq!(sum::<_, 0>(shapes::Pair(1, 2), Ok, Ok(|right| right * 10), &100), Some(121));
}

#[test]
fn a_result_may_borrow_be_coerced_or_be_opaque() {
    #[strict]
    fn first(numbers: &mut [u8]) -> &mut u8 {
        &mut numbers[0]
    }
    #[strict]
    fn boxed(is_text: bool) -> Box<dyn Display> {
        if is_text {
            return Box::new("one");
        }
        Box::new(1)
    }
    #[strict]
    async fn boxed_async(is_text: bool) -> Box<dyn Display> {
        if is_text {
            return Box::new("one");
        }
        Box::new(1)
    }
    #[strict]
    fn opaque(text: &str) -> Result<(impl Display, u8), std::num::ParseIntError> {
        Ok((text.parse::<u8>()?, 0))
    }
    #[strict]
    async fn opaque_async(text: &str) -> Result<impl Display, Box<dyn std::error::Error>> {
        Ok(text.parse::<u8>()?)
    }

    assert_eq!(*first(&mut [7]), 7);
    assert_eq!(format!("{} {}", boxed(true), block_on(boxed_async(false))), "one 1");
    assert_eq!(format!("{} {}", opaque("1").unwrap().0, block_on(opaque_async("2")).unwrap()), "1 2");
}

#[test]
fn an_opaque_result_that_is_an_err_is_the_functions_own_verdict() {
    #[strict]
    fn test(result: Result<(), u8>) -> impl std::process::Termination + std::fmt::Debug {
        stray("eve");
        result
    }

    assert_eq!(format!("{:?}", test(Err(1))), "Err(1)");
    failure_of(|| test(Ok(()))).mentions("eve");
}

#[test]
fn a_function_may_never_return() {
    #[strict]
    fn stop() -> ! {
        panic!("stopped")
    }
    #[strict]
    async fn stop_async() -> ! {
        panic!("stopped")
    }

    failure_of(|| stop()).reads("stopped");
    failure_of(|| block_on(stop_async())).reads("stopped");
}

#[test]
fn a_fault_is_reported_at_the_functions_name() {
    let line = line!();
    #[strict]
    fn test() {
        stray("eve");
    }
    #[strict]
    async fn test_async() {
        stray("eve");
    }

    failure_of(test).is_at(line + 2);
    failure_of(|| block_on(test_async())).is_at(line + 6);
}

#[strict]
async fn strays_before_and_after(gate: futures::channel::oneshot::Receiver<()>) {
    let _guard = OnDrop(|| stray("dropped"));
    stray("before");
    gate.await.unwrap();
    stray("after");
}

#[test]
fn an_async_function_is_strict_on_each_thread_that_polls_it_and_only_then() {
    let (open, gate) = futures::channel::oneshot::channel();
    let mut future = Box::pin(strays_before_and_after(gate));

    assert_eq!((&mut future).now_or_never(), None);
    stray("between polls");
    open.send(()).unwrap();

    on_another_thread(|| failure_of(|| block_on(future)))
        .mentions("before")
        .mentions("after")
        .lacks("between");
}

#[test]
fn an_async_function_that_is_cancelled_is_judged_on_what_it_did() {
    let (_open, gate) = futures::channel::oneshot::channel();

    failure_of(|| strays_before_and_after(gate).now_or_never()).mentions("before").mentions("dropped");
}
