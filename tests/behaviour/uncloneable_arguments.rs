//! The cure that a captor's compile error offers for an argument that cannot be `Clone`.

use std::sync::mpsc::channel;

use doubles::*;

#[double]
trait Timer {
    fn schedule(&self, chore: Box<dyn Fn() -> u8 + Send>);
    fn schedule_here(&self, chore: Box<dyn Fn() -> u8>);
}

#[test]
fn an_answer_can_take_a_boxed_closure() {
    let timer = TimerDouble::new();
    let (sender, chores) = channel();
    stub(&timer).schedule(any()).answers(move |x| sender.send(x).unwrap());

    timer.schedule(Box::new(|| 7));

    verify(&timer).schedule(any()).once();
    assert_eq!(chores.try_recv().unwrap()(), 7);
}

#[test]
fn a_local_answer_can_take_a_boxed_closure_that_is_not_send() {
    let timer = TimerDouble::new();
    let (sender, chores) = channel();
    stub(&timer).schedule_here(any()).answers_local(move |x| sender.send(x).unwrap());

    timer.schedule_here(Box::new(|| 7));

    verify(&timer).schedule_here(any()).once();
    assert_eq!(chores.try_recv().unwrap()(), 7);
}
