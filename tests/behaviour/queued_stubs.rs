//! `for_one_call` and `for_calls`.

use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use anyhow::anyhow;
use doubles::*;
use futures::FutureExt;

use crate::failure::{failure_of, failure_on_another_thread};

#[double(fake)]
#[async_trait::async_trait]
trait Bank: Send + Sync {
    #[double(command)]
    async fn charge(&self, cents: u32) -> Result<u64, String>;
    fn notify(&self, to: &str) -> Result<(), String>;
    fn rate(&self, currency: &str) -> u32;
    fn audit(&self) -> anyhow::Result<()>;
    fn fee(&self) -> u32 {
        5
    }
}

#[test]
fn queued_stubs_serve_oldest_first_and_then_the_lasting_stub_wherever_it_was_written() {
    let bank = BankDouble::new();
    stub(&bank).charge(any()).for_one_call().pending();
    stub(&bank).charge(any()).returns(Ok(7));
    stub(&bank).charge(any()).for_calls(2).answers(|cents| Err(format!("busy {cents}")));

    let results = [1, 2, 3, 4, 5].map(|cents| bank.charge(cents).now_or_never());

    let busy = |cents| Some(Err(format!("busy {cents}")));
    assert_eq!(results, [None, busy(2), busy(3), Some(Ok(7)), Some(Ok(7))]);
    verify(&bank).charge(any()).times(5);
}

#[test]
fn a_long_queue_keeps_its_order() {
    let bank = BankDouble::new();
    (0..40).for_each(|rate| stub(&bank).rate(any()).for_one_call().returns(rate));

    assert!((0..40).all(|rate| bank.rate("EUR") == rate));
}

#[test]
fn a_queued_stub_waits_for_a_call_that_matches() {
    let bank = BankDouble::new();
    stub(&bank).rate(any()).returns(1);
    stub(&bank).rate("EUR").for_one_call().returns(2);
    stub(&bank).rate("USD").for_one_call().returns(3);

    assert_eq!(["GBP", "USD", "EUR", "EUR"].map(|currency| bank.rate(currency)), [1, 3, 2, 1]);
}

#[test]
fn after_the_queue_a_call_reaches_success_the_default_body_or_the_fake() {
    let (bank, fake) = (BankDouble::new(), BankDouble::new());
    stub(&bank).notify(any()).for_one_call().returns(Err("down".to_owned()));
    stub(&bank).fee().for_one_call().returns(0);
    stub(&bank).rate(any()).for_one_call().returns(1);
    stub(&fake).rate(any()).returns(2);
    let backed = bank.backed_by(fake);

    assert_eq!([bank.notify("ada"), bank.notify("ada")], [Err("down".to_owned()), Ok(())]);
    assert_eq!([bank.fee(), bank.fee()], [0, 5]);
    assert_eq!([backed.rate("EUR"), backed.rate("EUR")], [1, 2]);
}

#[test]
fn the_matchers_of_a_stub_with_no_calls_left_are_not_run() {
    let (bank, runs) = (BankDouble::new(), Arc::new(AtomicUsize::new(0)));
    let counted = runs.clone();
    stub(&bank).rate(that!(|_| panic!("never asked"))).for_calls(0).returns(1);
    stub(&bank).rate(that!(move |_| counted.fetch_add(1, Relaxed) < 9)).for_one_call().returns(2);

    assert_eq!(bank.rate("EUR"), 2);
    failure_of(|| bank.rate("EUR")).mentions("used up");

    assert_eq!(runs.load(Relaxed), 1);
}

#[test]
fn zero_calls_suit_every_ending_that_gives_one_result() {
    let bank = BankDouble::new();
    stub(&bank).audit().for_calls(0).returns(Err(anyhow!("busy")));
    stub(&bank).audit().for_calls(0).answers_once(|| Err(anyhow!("busy")));
    stub(&bank).audit().for_calls(0).panics("busy");

    assert!(bank.audit().is_ok());
}

#[test]
fn every_ending_can_be_queued() {
    let (bank, local) = (BankDouble::new(), Rc::new(5));
    let queued = |calls| stub(&bank).charge(any()).for_calls(calls);
    queued(2).returns(Ok(1));
    queued(3).returns_in_order([Ok(2), Ok(3)]);
    queued(1).answers_once(|_| Ok(4));
    queued(1).answers_local(move |_| Ok(*local));
    queued(1).answers_async(|_| async { Ok(6) });
    queued(1).answers_async_local(|_| async { Ok(*Rc::new(7)) });
    queued(1).panics("closed");

    let results = [(); 9].map(|()| bank.charge(1).now_or_never().unwrap().unwrap());

    assert_eq!(results, [1, 1, 2, 3, 3, 4, 5, 6, 7]);
    failure_of(|| bank.charge(1).now_or_never()).reads("closed");
}

#[test]
fn every_kind_of_method_can_be_queued() {
    #[double]
    trait Odd {
        fn first_word<'a>(&self, text: &'a str) -> &'a str;
        #[allow(clippy::too_many_arguments)]
        fn sum(&self, a: u8, b: u8, c: u8, d: u8, e: u8, f: u8, g: u8) -> u8;
        fn get<T: 'static>(&self) -> T;
        async fn tail<'a>(&self, text: &'a str) -> &'a str;
        fn items(&self) -> impl Iterator<Item = u8>;
        fn version() -> u8;
    }
    let (odd, statics) = (OddDouble::new(), OddDouble::statics());
    stub(&odd).first_word(any()).for_one_call().answers(|text| &text[..1]);
    stub(&odd).first_word(any()).for_one_call().returns("z");
    stub(&odd).sum(1, 1, 1, 1, 1, 1, any()).for_calls(1).answers(|a, _, _, _, _, _, g| a + g);
    stub(&odd).get::<u8>().for_one_call().returns(1);
    stub(&odd).get::<char>().for_one_call().returns('c');
    stub(&odd).tail(any()).for_one_call().answers(|text| &text[1..]);
    stub(&odd).items().for_one_call().returns(vec![3]);
    stub(&statics).version().for_one_call().returns(4);

    assert_eq!([odd.first_word("a b"), odd.first_word("a b")], ["a", "z"]);
    assert_eq!((odd.sum(1, 1, 1, 1, 1, 1, 2), odd.get::<char>(), odd.get::<u8>()), (3, 'c', 1));
    assert_eq!((odd.tail("ab").now_or_never(), odd.items().next()), (Some("b"), Some(3)));
    assert_eq!(OddDouble::version(), 4);
    failure_of(|| odd.first_word("a")).mentions("used up");
    failure_of(OddDouble::version).mentions("used up");
}

#[test]
fn racing_threads_are_served_exactly_that_many_times() {
    let bank = BankDouble::new();
    stub(&bank).rate(any()).returns(0);
    stub(&bank).rate(any()).for_calls(1000).returns_in_order(1..=1000);
    stub(&bank).rate(any()).for_calls(500).returns(1);

    let total: u32 = thread::scope(|scope| {
        let workers = [(); 4].map(|()| scope.spawn(|| (0..500).map(|_| bank.rate("EUR")).sum::<u32>()));
        workers.into_iter().map(|worker| worker.join().unwrap()).sum()
    });

    assert_eq!(total, (1..=1000).sum::<u32>() + 500);
}

#[test]
fn a_call_that_the_stub_fails_does_not_use_it_up() {
    let (bank, local) = (BankDouble::new(), Rc::new(5));
    stub(&bank).rate(any()).for_one_call().answers_local(move |_| *local);

    failure_on_another_thread(|| bank.rate("EUR")).mentions("belongs to another thread");

    assert_eq!(bank.rate("EUR"), 5);
}

#[test]
fn clear_calls_neither_refills_nor_removes_a_queued_stub() {
    let bank = BankDouble::new();
    stub(&bank).fee().for_calls(2).returns(0);
    bank.fee();

    clear_calls(&bank);

    assert_eq!([bank.fee(), bank.fee()], [0, 5]);
}

#[test]
fn an_ending_that_does_not_suit_the_number_of_calls_fails_on_the_stubs_line() {
    let (bank, busy) = (BankDouble::new(), || Err(anyhow!("busy")));
    let line = line!();
    let mistakes: [(&dyn Fn(), &str); 5] = [
        (&|| stub(&bank).audit().for_calls(2).returns(busy()), "for 2 calls: the value is not `Clone`"),
        (&|| stub(&bank).audit().for_calls(2).answers_once(busy), "`answers_once` serves only one"),
        (&|| stub(&bank).audit().for_calls(3).returns_in_order([Ok(()), busy()]), "the last is not `Clone`"),
        (&|| stub(&bank).audit().for_one_call().returns_in_order([busy(), Ok(())]), "Write `for_calls(2)`"),
        (&|| stub(&bank).audit().for_calls(0).returns_in_order([Ok(())]), "has 1 value"),
    ];

    for ((mistake, phrase), line) in mistakes.into_iter().zip(line + 2..) {
        failure_of(mistake)
            .mentions("cannot stub Bank::audit")
            .mentions(phrase)
            .mentions(".answers(")
            .is_at(line);
    }
    assert!(bank.audit().is_ok());
}

#[test]
fn values_that_are_not_clone_can_be_queued_one_for_each_call() {
    let bank = BankDouble::new();
    stub(&bank).audit().for_calls(2).returns_in_order([Err(anyhow!("first")), Err(anyhow!("second"))]);

    assert_eq!([(); 2].map(|()| bank.audit().unwrap_err().to_string()), ["first", "second"]);
}

#[test]
fn a_number_of_calls_that_is_given_twice_or_has_no_ending_fails() {
    let bank = BankDouble::new();

    failure_of(|| stub(&bank).fee().for_calls(2).for_one_call().returns(1)).mentions("given twice");
    failure_of(|| drop(stub(&bank).fee().for_one_call())).mentions("left unfinished");
}
