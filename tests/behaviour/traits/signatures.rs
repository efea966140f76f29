//! Unusual signatures.

use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, Waker};

use doubles::*;
use futures::executor::block_on;

use crate::failure::failure_of;

#[test]
fn self_may_be_a_parameter_and_a_result() {
    #[double]
    trait Shape: Sized + PartialEq {
        fn merge(&mut self, other: Self);
        fn split(&self) -> Vec<Self>;
    }
    let (mut whole, part) = (ShapeDouble::new(), ShapeDouble::new());
    stub(&whole).split().returns(vec![part.clone()]);

    whole.merge(whole.split().remove(0));

    verify(&whole).merge(&part).once();
}

#[test]
fn receivers_may_be_nested_or_have_a_lifetime() {
    #[double]
    trait Task {
        fn wake(self: &Arc<Self>);
        fn park(self: Pin<Arc<Self>>);
        fn lend<'a>(&'a mut self, name: &'a str);
        fn finish(mut self)
        where
            Self: Sized,
        {
            self.lend("last");
        }
    }
    let task = TaskDouble::new();

    Arc::new(task.clone()).wake();
    Arc::pin(task.clone()).park();
    task.clone().finish();

    assert_eq!(transcript(&task), "wake()\npark()\nlend(name: \"last\")\n");
}

#[test]
fn a_poll_method_is_answered_with_its_context() {
    #[double]
    trait Ready {
        fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<u8>;
    }
    let mut ready = ReadyDouble::new();
    stub(&ready).poll(any()).answers(|task| {
        task.waker().wake_by_ref();
        Poll::Ready(1)
    });

    assert_eq!(Pin::new(&mut ready).poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(1));
}

#[test]
fn unsafe_and_foreign_methods_are_doubled() {
    #[double]
    #[expect(clippy::missing_safety_doc)]
    unsafe trait Register {
        unsafe fn poke(&self, at: *mut u8, bits: u8);
        extern "C" fn peek(&self, at: usize) -> u8;
    }
    let register = RegisterDouble::new();
    stub(&register).peek(0).returns(7);

    // SAFETY: a double does not follow the pointer.
    unsafe { register.poke(std::ptr::null_mut(), register.peek(0)) };

    verify(&register).poke(std::ptr::null_mut::<u8>(), 7).once();
}

#[test]
fn a_method_that_never_returns_fails_without_an_answer() {
    #[double]
    trait Process {
        fn exit(&self, code: u8) -> !;
    }

    failure_of(|| ProcessDouble::new().exit(1)).mentions("Process::exit");
}

#[test]
fn methods_and_parameters_may_be_conditional() {
    #[double]
    trait Latch {
        #[cfg(test)]
        fn state(&self) -> u8;
        #[cfg(not(test))]
        fn state(&self) -> NoSuchType;
        fn set(&mut self, #[cfg(not(test))] absent: NoSuchType, #[cfg(test)] present: u8, last: char) -> u8;
    }
    let mut latch = LatchDouble::new();
    stub(&latch).state().returns(1);
    stub(&latch).set(1, 'a').answers(|present, _| present + 1);

    assert_eq!(latch.set(latch.state(), 'a'), 2);

    verify(&latch).set(1, 'a').once();
    assert_eq!(transcript(&latch), "set(present: 1, last: 'a')\n");
}

#[test]
fn a_default_body_sees_the_bindings_of_its_patterns() {
    struct Scale(u32);
    #[double]
    trait Ruler {
        fn area(&self, (wide, long): (u32, u32), Scale(scale): Scale, &margin: &u32) -> u32 {
            wide * long * scale + margin
        }
    }
    let ruler = RulerDouble::new();

    stub(&ruler).area((0, 0), any(), 1).returns(9);

    assert_eq!([ruler.area((2, 3), Scale(2), &1), ruler.area((0, 0), Scale(2), &1)], [13, 9]);
}

#[test]
fn a_method_may_have_any_number_of_parameters() {
    #[double]
    #[expect(clippy::too_many_arguments)]
    trait Wide {
        fn six(&self, a: u8, b: u8, c: u8, d: u8, e: u8, f: &str) -> usize;
        async fn eight(&mut self, a: u8, b: u8, c: u8, d: u8, e: u8, f: u8, g: &str, h: &mut u8) -> u8;
    }
    let (mut wide, mut last) = (WideDouble::new(), 8);
    stub(&wide).six(1, 2, 3, 4, 5, any()).answers(|_, _, _, _, _, f| f.len());
    stub(&wide).eight(1, 2, 3, 4, 5, 6, "7", 8).answers(|a, _, _, _, _, f, _, h| std::mem::replace(h, a + f));

    assert_eq!(wide.six(1, 2, 3, 4, 5, "six"), 3);
    assert_eq!((block_on(wide.eight(1, 2, 3, 4, 5, 6, "7", &mut last)), last), (8, 7));

    verify(&wide).eight(1, 2, 3, 4, 5, 6, "7", 8).once();
    verify(&wide).eight(1, 2, 3, 4, 5, 6, "7", 7).never();
}

#[test]
fn closures_may_be_passed_as_pointers_and_trait_objects() {
    #[double]
    trait Runner {
        fn run(
            &self,
            plain: fn(&str) -> usize,
            boxed: Box<dyn FnOnce(usize) -> usize>,
            out: &mut dyn FnMut(usize),
        );
    }
    let (runner, mut result) = (RunnerDouble::new(), 0);
    stub(&runner).run(any(), any(), any()).answers(|plain, boxed, out| out(boxed(plain("four"))));

    runner.run(str::len, Box::new(|length| length * 2), &mut |value| result = value);

    assert_eq!(result, 8);
}

#[test]
fn a_lifetime_may_hide_in_the_name_of_a_type() {
    #[derive(Debug)]
    struct Request<'a>(&'a str);
    #[double]
    trait Server {
        fn handle(&mut self, request: Request, previous: &Request) -> u8;
    }
    let (mut server, path) = (ServerDouble::new(), String::from("/a"));
    stub(&server).handle(debug_contains("/a"), any()).returns(1);

    assert_eq!(server.handle(Request(&path), &Request(Request(&path).0)), 1);

    assert_eq!(transcript(&server), "handle(request: Request(\"/a\"), previous: Request(\"/a\"))\n");
}

#[test]
fn an_associated_type_may_come_from_the_methods_own_bound() {
    #[double]
    trait Job {
        fn first(&self) -> Option<Self::Item>
        where
            Self: Iterator;
    }
    impl Iterator for JobDouble {
        type Item = u8;

        fn next(&mut self) -> Option<u8> {
            None
        }
    }
    let job = JobDouble::new();
    stub(&job).first().returns(Some(3));

    assert_eq!(job.first(), Some(3));
}

#[test]
fn an_answer_takes_arguments_with_any_number_of_lifetimes() {
    #[double]
    trait Joiner {
        fn two(&self, parts: &mut Vec<&str>) -> usize;
        fn three(&self, parts: &mut Vec<(&str, &str)>) -> usize;
    }
    let joiner = JoinerDouble::new();
    stub(&joiner).two(any()).answers(|parts| parts.pop().map_or(0, str::len));
    stub(&joiner).three(any()).answers(|parts| parts.pop().map_or(0, |(a, b)| a.len() + b.len()));
    let text = String::from("tea");

    assert_eq!((joiner.two(&mut vec![&text]), joiner.three(&mut vec![(&text, "x")])), (3, 4));
}
