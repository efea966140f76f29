//! `impl Trait` results: stubbed, served by a default body, and served by a fake.

use std::fmt::{Debug, Display};
use std::io::{self, Read, Write};

use doubles::*;
use futures::{Stream, StreamExt, executor::block_on, stream};

use crate::failure::on_another_thread;

#[double]
trait Garden {
    fn heights(&self) -> impl Iterator<Item = u8>;
    fn names(&self) -> impl Iterator<Item = &str> + Send;
    fn motto(&self) -> impl Display;
    fn state(&self) -> impl Debug + Send;
    fn scale(&self) -> impl Fn(u8) -> u8;
    fn counter(&self) -> impl FnMut() -> u8;
    fn farewell(&self) -> impl FnOnce() -> String;
    fn diary(&self) -> impl Read;
    fn notes(&self) -> impl Write;
    fn rain(&self) -> impl Stream<Item = u8> + Send;
    async fn forecast(&self) -> impl Iterator<Item = u8>;
    #[double(result = u8)]
    fn token(&self) -> impl Copy + Into<u32>;
}

#[test]
fn an_iterator_is_stubbed_with_a_vector_and_starts_afresh_for_each_call() {
    let garden = GardenDouble::new();

    stub(&garden).heights().returns(vec![1, 2]);
    stub(&garden).names().returns(vec!["oak"]);
    stub(&garden).forecast().returns(vec![3]);

    assert_eq!(garden.heights().chain(garden.heights()).collect::<Vec<_>>(), [1, 2, 1, 2]);
    assert_eq!(garden.names().collect::<Vec<_>>(), ["oak"]);
    assert_eq!(block_on(garden.forecast()).collect::<Vec<_>>(), [3]);
}

#[test]
fn something_printable_is_stubbed_with_a_box() {
    let garden = GardenDouble::new();

    stub(&garden).motto().returns(Box::new("dig"));
    stub(&garden).state().returns(Box::new(Some(1)));

    assert_eq!(garden.motto().to_string(), "dig");
    assert_eq!(on_another_thread(|| format!("{:?}", garden.state())), "Some(1)");
}

#[test]
fn a_closure_is_stubbed_with_a_box() {
    let garden = GardenDouble::new();

    stub(&garden).scale().returns(Box::new(|height| height * 2));
    stub(&garden).counter().answers(|| Box::new(|| 1));
    stub(&garden).farewell().returns(Box::new(|| "bye".to_owned()));

    assert_eq!((garden.scale()(2), garden.counter()(), &*garden.farewell()()), (4, 1, "bye"));
}

#[test]
fn a_reader_or_a_writer_is_stubbed_with_a_box() {
    let garden = GardenDouble::new();

    stub(&garden).diary().returns(Box::new(&b"sowed"[..]));
    stub(&garden).notes().returns(Box::new(io::sink()));

    assert_eq!(io::read_to_string(garden.diary()).unwrap(), "sowed");
    assert_eq!(garden.notes().write(b"weed").unwrap(), 4);
}

#[test]
fn a_stream_is_stubbed_with_a_pinned_box() {
    let garden = GardenDouble::new();

    stub(&garden).rain().returns(Box::pin(stream::iter([1, 2])));

    assert_eq!(block_on(garden.rain().collect::<Vec<_>>()), [1, 2]);
}

#[test]
fn any_other_is_stubbed_with_the_type_that_result_names() {
    let garden = GardenDouble::new();

    stub(&garden).token().returns(7);

    assert_eq!(garden.token().into(), 7);
}

#[double(fake)]
trait Plot {
    fn heights(&self, first: u8) -> impl Iterator<Item = u8> {
        first..3
    }
    fn motto(&self, name: &str) -> impl Display {
        name
    }
    fn scale(&self, factor: u8) -> impl Fn(u8) -> u8 {
        move |height| height * factor
    }
    fn rain(&self, level: u8) -> impl Stream<Item = u8> + Send {
        stream::once(async move { level })
    }
    fn token(&self) -> impl Copy + Into<u32> {
        1_u8
    }
}

struct Fixed(Vec<u8>);

impl Plot for Fixed {
    fn heights(&self, _: u8) -> impl Iterator<Item = u8> {
        self.0.iter().copied()
    }
    fn motto(&self, _: &str) -> impl Display {
        &self.0[0]
    }
    fn scale(&self, _: u8) -> impl Fn(u8) -> u8 {
        |_| self.0[0]
    }
    fn rain(&self, _: u8) -> impl Stream<Item = u8> + Send {
        stream::iter(self.0.iter().copied())
    }
    fn token(&self) -> impl Copy + Into<u32> {
        self.0[0]
    }
}

fn survey(plot: &impl Plot, key: u8) -> String {
    let (heights, rain): (Vec<_>, Vec<_>) = (plot.heights(key).collect(), block_on(plot.rain(key).collect()));
    format!(
        "{heights:?} {} {} {rain:?} {}",
        plot.motto(&key.to_string()),
        plot.scale(key)(2),
        plot.token().into()
    )
}

fn plot_stubbed_for_zero() -> PlotDouble {
    let plot = PlotDouble::new();
    stub(&plot).heights(0).returns(vec![9]);
    stub(&plot).motto("0").returns(Box::new(9));
    stub(&plot).scale(0).returns(Box::new(|_| 9));
    stub(&plot).rain(0).returns(Box::pin(stream::iter([9])));
    plot
}

#[test]
fn stubs_and_default_bodies_serve_the_same_methods() {
    let plot = plot_stubbed_for_zero();

    assert_eq!([survey(&plot, 0), survey(&plot, 1)], ["[9] 9 9 [9] 1", "[1, 2] 1 2 [1] 1"]);
}

#[test]
fn stubs_and_a_fake_serve_the_same_methods() {
    let plot = plot_stubbed_for_zero().backed_by(Fixed(vec![5]));

    assert_eq!([survey(&plot, 0), survey(&plot, 1)], ["[9] 9 9 [9] 5", "[5] 5 5 [5] 5"]);
}

#[test]
fn the_iterator_of_a_default_body_stays_lazy() {
    #[double]
    trait Ids {
        fn all(&self) -> impl Iterator<Item = u64> {
            (0..).inspect(|id| assert!(*id < 2, "read too far"))
        }
    }

    assert_eq!(IdsDouble::new().all().take(2).collect::<Vec<_>>(), [0, 1]);
}

#[test]
fn an_iterator_over_a_type_parameter_can_be_send() {
    #[double]
    trait Shelf<T> {
        fn take_all(&self) -> impl Iterator<Item = T> + Send;
        fn look(&self) -> impl Iterator<Item = &T> + Clone + Send
        where
            T: 'static;
    }
    let shelf = ShelfDouble::<u8>::new();
    stub(&shelf).take_all().returns(vec![1, 2]);
    stub(&shelf).look().returns(vec![&4]);

    assert_eq!(shelf.take_all().chain(shelf.look().copied()).sum::<u8>(), 7);
}

#[test]
fn the_result_option_names_the_output_of_an_async_method() {
    #[double]
    trait Meter {
        #[double(result = u8)]
        async fn read(&self) -> impl Into<u32>;
    }
    let meter = MeterDouble::new();
    stub(&meter).read().returns(7);

    assert_eq!(futures::executor::block_on(meter.read()).into(), 7);
}

#[test]
fn a_text_writer_writes_to_the_stubbed_box() {
    #[double]
    trait Console {
        fn out(&self) -> impl std::fmt::Write;
    }
    struct Refusing;
    impl std::fmt::Write for Refusing {
        fn write_str(&mut self, _: &str) -> std::fmt::Result {
            Err(std::fmt::Error)
        }
    }
    let console = ConsoleDouble::new();
    stub(&console).out().returns(Box::new(Refusing));

    assert!(std::fmt::Write::write_str(&mut console.out(), "hello").is_err());
}
