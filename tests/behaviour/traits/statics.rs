//! Methods with no receiver. Statics are global, so a test that calls with no holder has its own trait.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::thread;
use std::time::Duration;

use doubles::*;
use futures::executor::block_on;

use crate::failure::{failure_of, on_another_thread};

#[double]
trait Season {
    fn is_frosty(week: u8) -> bool;
    fn announce(name: &str);
    fn current() -> Self;
    async fn length() -> u8;
    fn end(&self);
}

#[double]
trait Source<T> {
    fn next() -> T;
}

#[test]
fn a_query_is_stubbed_and_not_recorded() {
    let statics: Statics<SeasonDouble> = SeasonDouble::statics();

    stub(&statics).is_frosty(any()).answers(|week| week < 9);
    stub(&statics).length().returns(13);

    assert_eq!((SeasonDouble::is_frosty(1), block_on(SeasonDouble::length())), (true, 13));
    verify_no_other_calls(&statics);
}

#[test]
fn commands_from_every_thread_reach_the_holder() {
    let statics = SeasonDouble::statics();

    SeasonDouble::announce("winter");
    on_another_thread(|| SeasonDouble::announce("spring"));

    verify(&statics).announce("spring").once();
    assert_eq!(transcript(&statics), "announce(name: \"winter\")\nannounce(name: \"spring\")\n");
}

#[test]
fn a_constructor_can_return_a_double_that_the_test_keeps() {
    let (statics, season) = (SeasonDouble::statics(), SeasonDouble::new());
    stub(&statics).current().returns(season.clone());

    SeasonDouble::current().end();

    verify(&season).end().once();
    verify_no_other_calls(&statics);
}

#[test]
fn dropping_the_statics_clears_everything() {
    let first = SeasonDouble::statics();
    stub(&first).is_frosty(any()).returns(true);
    SeasonDouble::announce("winter");

    drop(first);

    let second = SeasonDouble::statics();
    verify_no_other_calls(&second);
    failure_of(|| SeasonDouble::is_frosty(1)).mentions("It has no stubs");
}

#[test]
fn one_thread_can_hold_the_statics_of_several_traits_and_types() {
    let (season, bytes, letters) =
        (SeasonDouble::statics(), SourceDouble::<u8>::statics(), SourceDouble::<char>::statics());

    stub(&season).is_frosty(1).returns(true);
    stub(&bytes).next().returns(1);
    stub(&letters).next().returns('a');

    assert!(SeasonDouble::is_frosty(SourceDouble::<u8>::next()));
    assert_eq!(SourceDouble::<char>::next(), 'a');
}

#[test]
fn statics_held_twice_by_one_thread_are_shared() {
    let outer = SeasonDouble::statics();

    stub(&SeasonDouble::statics()).is_frosty(1).returns(true);
    SeasonDouble::announce("winter");

    assert!(SeasonDouble::is_frosty(1));
    verify(&outer).announce("winter").once();
}

#[test]
fn another_thread_waits_for_its_turn_even_for_another_trait() {
    let (statics, released) = (SeasonDouble::statics(), AtomicBool::new(false));

    thread::scope(|scope| {
        let waiter = scope.spawn(|| {
            let _statics = SourceDouble::<u8>::statics();
            released.load(SeqCst)
        });
        thread::sleep(Duration::from_millis(10));
        released.store(true, SeqCst);
        drop(statics);

        assert!(waiter.join().unwrap());
    });
}

#[test]
fn a_holder_that_panics_gives_up_its_turn() {
    failure_of(|| {
        let _statics = SeasonDouble::statics();
        SeasonDouble::is_frosty(1)
    });

    on_another_thread(|| verify_no_other_calls(&SeasonDouble::statics()));
}

#[test]
fn statics_print_as_the_name_of_their_double() {
    assert_eq!(format!("{:?}", SeasonDouble::statics()), "Statics<SeasonDouble>");
}

#[test]
fn with_no_holder_a_call_runs_its_default_body_or_fails() {
    #[double]
    trait Clock {
        fn zone() -> &'static str {
            "UTC"
        }
        fn reset();
    }

    assert_eq!(ClockDouble::zone(), "UTC");
    failure_of(ClockDouble::reset).mentions("ClockDouble::statics()");
}
