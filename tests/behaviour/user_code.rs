//! Answers, matchers, `Clone`, `Debug` and `Drop` may call the double again or panic.

use std::cell::Cell;
use std::fmt;
use std::marker::PhantomData;
use std::sync::{Arc, Mutex};

use doubles::*;

use crate::failure::{failure_of, on_another_thread};

#[derive(Clone, Copy, PartialEq)]
enum Trigger {
    Clone,
    Debug,
    Drop,
}

type Action = Box<dyn FnOnce() + Send>;

/// Runs an action the first time that it is cloned, printed or dropped. It is not `Sync`, so the double
/// has to lock it.
struct Trap(Trigger, Arc<Mutex<Option<Action>>>, PhantomData<Cell<()>>);

impl Trap {
    fn new(trigger: Trigger, action: impl FnOnce() + Send + 'static) -> Self {
        Self(trigger, Arc::new(Mutex::new(Some(Box::new(action)))), PhantomData)
    }

    fn calling(trigger: Trigger, service: &ServiceDouble) -> Self {
        let service = service.clone();
        Self::new(trigger, move || service.ping(1))
    }

    fn panicking(trigger: Trigger) -> Self {
        Self::new(trigger, || panic!("sprung"))
    }

    fn spring(&self, trigger: Trigger) {
        let action = self.1.lock().unwrap().take_if(|_| trigger == self.0);
        action.into_iter().for_each(|action| action());
    }
}

impl Clone for Trap {
    fn clone(&self) -> Self {
        self.spring(Trigger::Clone);
        Self(self.0, Arc::clone(&self.1), PhantomData)
    }
}

impl fmt::Debug for Trap {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spring(Trigger::Debug);
        out.write_str("Trap")
    }
}

impl Drop for Trap {
    fn drop(&mut self) {
        self.spring(Trigger::Drop);
    }
}

#[double]
trait Service {
    fn factorial(&self, number: u64) -> u64;
    fn fetch(&self) -> Trap;
    fn ping(&self, depth: u8);
    fn take(&self, trap: Trap);
    fn show(&self, trap: &Trap);
}

fn service_and_clone() -> (ServiceDouble, ServiceDouble) {
    let service = ServiceDouble::new();
    (service.clone(), service)
}

#[track_caller]
fn assert_still_works(service: &ServiceDouble) {
    on_another_thread(|| service.ping(9));
    verify(service).ping(9).once();
}

#[test]
fn the_answer_of_a_query_can_recurse() {
    let (service, inner) = service_and_clone();

    stub(&service).factorial(any()).answers(move |number| number * inner.factorial(number - 1));
    stub(&service).factorial(0).returns(1);

    assert_eq!(service.factorial(5), 120);
}

#[test]
fn the_answer_of_a_command_can_issue_a_command_that_another_stub_serves() {
    let (service, inner) = service_and_clone();
    stub(&service).ping(1).answers(move |_| inner.ping(2));

    service.ping(1);

    assert_eq!(transcript(&service), "ping(depth: 1)\nping(depth: 2)\n");
}

#[test]
fn the_answer_of_a_command_that_re_enters_itself_fails_and_says_so() {
    let (service, inner) = service_and_clone();
    let local = inner.clone();
    stub(&service).ping(1).answers(move |depth| inner.ping(depth));
    stub(&service).ping(2).answers_local(move |depth| local.ping(depth));

    failure_of(|| service.ping(1)).mentions("re-entered itself");
    failure_of(|| service.ping(2)).mentions("re-entered itself");
}

#[test]
fn an_answer_can_stub_verify_and_clear() {
    let (service, inner) = service_and_clone();
    stub(&service).ping(any()).answers(move |depth| {
        verify(&inner).ping(depth).once();
        stub(&inner).factorial(any()).returns(1);
        clear_calls(&inner);
    });

    service.ping(1);

    assert_eq!((service.factorial(0), &*transcript(&service)), (1, ""));
}

#[test]
fn an_answer_that_panicked_serves_the_next_call() {
    let service = ServiceDouble::new();
    stub(&service).ping(any()).answers(|depth| assert!(depth > 0, "too shallow"));

    failure_of(|| service.ping(0)).reads("too shallow");

    service.ping(1);
    assert_still_works(&service);
}

#[test]
fn a_matcher_in_a_stub_can_use_the_double() {
    let (service, inner) = service_and_clone();
    let restubbing = that(move |_: &u64| {
        stub(&inner).factorial(any()).returns(2);
        true
    });

    stub(&service).factorial(restubbing).returns(1);

    assert_eq!([service.factorial(0), service.factorial(0)], [1, 2]);
}

#[test]
fn a_matcher_in_verify_can_issue_commands_that_it_does_not_count() {
    let service = ServiceDouble::new();
    service.ping(1);
    let echoing = that(|depth: &u8| {
        service.ping(*depth);
        true
    });

    verify(&service).ping(echoing).once();

    verify(&service).ping(1).times(2);
}

#[test]
fn a_matcher_that_panics_leaves_the_double_working() {
    let service = ServiceDouble::new();
    stub(&service).factorial(that(|_: &u64| panic!("in a stub"))).returns(1);
    service.take(Trap::new(Trigger::Drop, || ()));

    failure_of(|| service.factorial(1)).reads("in a stub");
    failure_of(|| verify(&service).take(that(|_: &Trap| panic!("in verify"))).once()).reads("in verify");

    on_another_thread(|| verify(&service).take(that(|_: &Trap| true)).once());
}

#[test]
fn cloning_an_argument_can_call_the_double() {
    let service = ServiceDouble::new();

    service.show(&Trap::calling(Trigger::Clone, &service));

    assert_eq!(transcript(&service), "ping(depth: 1)\nshow(trap: Trap)\n");
}

#[test]
fn cloning_an_argument_can_panic() {
    let service = ServiceDouble::new();

    failure_of(|| service.show(&Trap::panicking(Trigger::Clone))).reads("sprung");

    assert_still_works(&service);
}

#[test]
fn cloning_a_stubbed_value_can_call_the_double() {
    let service = ServiceDouble::new();
    stub(&service).fetch().returns(Trap::calling(Trigger::Clone, &service));

    service.fetch();

    verify(&service).ping(1).once();
}

#[test]
fn a_stubbed_value_whose_clone_panicked_serves_the_next_call() {
    let service = ServiceDouble::new();
    stub(&service).fetch().returns(Trap::panicking(Trigger::Clone));

    failure_of(|| service.fetch()).reads("sprung");

    assert_eq!(on_another_thread(|| format!("{:?}", service.fetch())), "Trap");
}

#[test]
fn printing_an_argument_can_call_the_double() {
    let service = ServiceDouble::new();

    service.take(Trap::calling(Trigger::Debug, &service));

    assert_eq!(transcript(&service), "take(trap: Trap)\n");
    verify(&service).ping(1).once();
}

#[test]
fn printing_an_argument_can_panic() {
    let service = ServiceDouble::new();
    service.take(Trap::panicking(Trigger::Debug));

    failure_of(|| transcript(&service)).reads("sprung");

    assert_eq!(transcript(&service), "take(trap: Trap)\n");
}

#[test]
fn dropping_a_kept_argument_can_call_the_double() {
    let service = ServiceDouble::new();
    service.take(Trap::calling(Trigger::Drop, &service));

    clear_calls(&service);

    assert_eq!(transcript(&service), "ping(depth: 1)\n");
}

#[test]
fn dropping_a_kept_argument_can_panic() {
    let service = ServiceDouble::new();
    service.take(Trap::panicking(Trigger::Drop));

    failure_of(|| clear_calls(&service)).reads("sprung");

    assert_still_works(&service);
}

#[test]
fn a_double_can_be_its_own_argument() {
    #[double]
    trait Node {
        fn link(&self, other: &Self);
    }
    let node = NodeDouble::new();

    node.link(&node);

    assert_eq!(transcript(&node), "link(other: NodeDouble)\n");
}

#[test]
fn a_stubbed_query_drops_its_arguments_last_first_as_a_function_does() {
    struct Noted(u8, std::sync::mpsc::Sender<u8>);
    impl Drop for Noted {
        fn drop(&mut self) {
            self.1.send(self.0).unwrap();
        }
    }
    #[double]
    trait Scales {
        fn plain(&self, first: Noted, second: Noted) -> u8;
        fn with_default(&self, _first: Noted, _second: Noted) -> u8 {
            0
        }
    }
    let (scales, (sender, dropped)) = (ScalesDouble::new(), std::sync::mpsc::channel());
    stub(&scales).plain(any(), any()).returns(1);
    stub(&scales).with_default(any(), any()).returns(1);
    let noted = |number| Noted(number, sender.clone());

    scales.plain(noted(1), noted(2));
    scales.with_default(noted(3), noted(4));

    assert_eq!(dropped.try_iter().collect::<Vec<_>>(), [2, 1, 4, 3]);
}

#[test]
fn a_failed_call_is_remembered_although_the_debug_of_its_argument_panics() {
    struct Unprintable;
    impl std::fmt::Debug for Unprintable {
        fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            panic!("it cannot be printed")
        }
    }
    #[double]
    trait Index {
        fn find(&self, key: &Unprintable) -> u8;
    }
    let index = IndexDouble::new();

    failure_of(|| index.find(&Unprintable))
        .mentions("no stub matches it")
        .mentions("`Debug` of an argument panicked");

    failure_of(|| verify_no_other_calls(&index)).mentions("Index::find was called");
}
