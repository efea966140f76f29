//! Doubles on several threads, and values that are not `Send` or not `Sync`.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Barrier};
use std::thread;

use doubles::*;

use crate::failure::{failure_of, failure_on_another_thread, on_another_thread, outcome_of};

const THREADS: usize = 4;

struct Unique;

#[double]
trait Counter {
    fn read(&self, slot: usize) -> usize;
    fn add(&self, slot: usize, amount: usize);
    fn claim(&self) -> Unique;
    fn local(&self) -> Rc<u8>;
    fn local_error(&self) -> Result<u8, Box<dyn std::error::Error>>;
    fn local_content(&self) -> std::io::Result<Rc<u8>>;
    fn local_closure(&self) -> Box<dyn Fn() -> u8>;
    fn unshared(&self) -> Cell<u8>;
    fn unshared_content(&self) -> std::io::Result<Cell<u8>>;
    fn keep_local(&self, value: Rc<u8>);
    fn keep_unshared(&self, owned: Cell<u8>, borrowed: &Cell<u8>);
}

fn on_each_thread<T: Send>(work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let work = &work;
    thread::scope(|scope| {
        let threads: Vec<_> = (0..THREADS).map(|slot| scope.spawn(move || work(slot))).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    })
}

#[test]
fn many_threads_lose_no_call_and_keep_their_own_order() {
    let (counter, amounts) = (CounterDouble::new(), Captor::new());

    on_each_thread(|slot| (0..500).for_each(|amount| counter.add(slot, amount)));

    for slot in 0..THREADS {
        verify(&counter).add(slot, &amounts).times(500);
        assert!(amounts.all().is_sorted());
    }
}

#[test]
fn many_threads_lose_no_stub() {
    let counter = CounterDouble::new();

    on_each_thread(|first| {
        (first..200).step_by(THREADS).for_each(|slot| stub(&counter).read(slot).returns(slot));
    });

    assert!((0..200).all(|slot| counter.read(slot) == slot));
}

#[test]
fn each_value_in_order_goes_to_one_thread() {
    let counter = CounterDouble::new();
    stub(&counter).read(any()).returns_in_order(0..THREADS * 100);

    let mut values = on_each_thread(|slot| [slot; 100].map(|slot| counter.read(slot))).concat();

    values.sort_unstable();
    assert!(values.into_iter().eq(0..THREADS * 100));
}

#[test]
fn a_value_that_is_good_for_one_call_goes_to_one_thread() {
    let counter = CounterDouble::new();
    stub(&counter).claim().returns(Unique);

    let winners = on_each_thread(|_| usize::from(outcome_of(|| counter.claim()).is_ok()));

    assert_eq!(winners.iter().sum::<usize>(), 1);
}

#[test]
fn threads_can_be_inside_the_answer_of_a_query_at_once() {
    let (counter, all_inside) = (CounterDouble::new(), Barrier::new(THREADS));
    stub(&counter).read(any()).answers(move |slot| {
        all_inside.wait();
        slot
    });

    assert_eq!(on_each_thread(|slot| counter.read(slot)), [0, 1, 2, 3]);
}

#[test]
fn the_answer_of_a_command_runs_one_call_at_a_time() {
    let (counter, occupied) = (CounterDouble::new(), Arc::new(AtomicBool::new(false)));
    stub(&counter).add(any(), any()).answers(move |_, _| {
        assert!(!occupied.swap(true, SeqCst));
        thread::yield_now();
        occupied.store(false, SeqCst);
    });

    on_each_thread(|slot| (0..10).for_each(|amount| counter.add(slot, amount)));

    verify(&counter).add(any(), any()).times(THREADS * 10);
}

#[test]
fn a_value_that_is_not_send_works_on_the_thread_that_supplied_it() {
    let counter = CounterDouble::new();

    stub(&counter).local().returns(Rc::new(1));
    stub(&counter).local_content().returns(Ok(Rc::new(2)));
    stub(&counter).local_closure().returns(Box::new(|| 3));

    assert_eq!([*counter.local(), *counter.local()], [1, 1]);
    assert_eq!([*counter.local_content().unwrap(), *counter.local_content().unwrap()], [2, 2]);
    assert_eq!(counter.local_closure()(), 3);
}

#[test]
fn a_value_that_is_not_send_fails_on_another_thread_and_is_not_used_up() {
    let counter = CounterDouble::new();

    stub(&counter).local_closure().returns(Box::new(|| 3));

    failure_on_another_thread(|| counter.local_closure()).mentions("not `Send`");
    assert_eq!(counter.local_closure()(), 3);
}

#[test]
fn a_local_answer_fails_on_another_thread() {
    let counter = CounterDouble::new();

    stub(&counter).read(any()).answers_local(|slot| slot);

    failure_on_another_thread(|| counter.read(1)).mentions("not `Send`");
}

#[test]
fn a_local_answer_fails_once_its_thread_has_ended() {
    let counter = CounterDouble::new();

    on_another_thread(|| stub(&counter).add(any(), any()).answers_local(|_, _| ()));

    failure_of(|| counter.add(1, 1)).mentions("not `Send`");
}

#[test]
fn an_answer_can_make_a_value_that_is_not_send_on_any_thread() {
    let counter = CounterDouble::new();

    stub(&counter).local().answers(|| Rc::new(1));

    assert_eq!(on_another_thread(|| *counter.local()), 1);
}

#[test]
fn an_ok_crosses_threads_although_its_error_type_is_not_send() {
    let counter = CounterDouble::new();

    stub(&counter).local_error().returns(Ok(1));

    assert_eq!(on_each_thread(|_| counter.local_error().unwrap()), [1; THREADS]);
}

#[test]
fn a_value_that_is_send_but_not_sync_repeats_on_any_thread() {
    let counter = CounterDouble::new();

    stub(&counter).unshared().returns(Cell::new(1));
    stub(&counter).unshared_content().returns(Ok(Cell::new(2)));

    let sums = on_each_thread(|_| counter.unshared().get() + counter.unshared_content().unwrap().get());
    assert_eq!(sums, [3; THREADS]);
}

#[test]
fn an_argument_that_is_send_but_not_sync_is_verified_on_any_thread() {
    let counter = CounterDouble::new();

    on_another_thread(|| counter.keep_unshared(Cell::new(1), &Cell::new(2)));

    on_each_thread(|_| verify(&counter).keep_unshared(Cell::new(1), Cell::new(2)).once());
}

#[test]
fn an_argument_that_is_not_send_leaves_only_its_text_to_other_threads() {
    let counter = CounterDouble::new();

    on_another_thread(|| counter.keep_local(Rc::new(7)));

    verify(&counter).keep_local(debug_contains("7")).once();
    assert_eq!(transcript(&counter), "keep_local(value: 7)\n");
    failure_of(|| verify(&counter).keep_local(Rc::new(8)).never()).mentions("cannot decide");
}

#[test]
fn a_double_that_holds_local_values_can_be_dropped_on_another_thread() {
    let counter = CounterDouble::new();
    stub(&counter).local().returns(Rc::new(1));
    counter.keep_local(Rc::new(2));

    assert!(thread::spawn(|| drop(counter)).join().is_ok());
}

#[test]
fn a_double_can_be_called_while_its_thread_is_ending() {
    struct Farewell(CounterDouble);
    impl Drop for Farewell {
        fn drop(&mut self) {
            self.0.keep_local(Rc::new(2));
        }
    }
    thread_local!(static LAST: Cell<Option<Farewell>> = const { Cell::new(None) });
    let counter = CounterDouble::new();

    on_another_thread(|| {
        LAST.set(Some(Farewell(counter.clone())));
        counter.keep_local(Rc::new(1));
    });

    verify(&counter).keep_local(any()).times(2);
}
