//! A program whose every line runs, with each kind of code that a double copies or is given.
//! The feature `double` adds the doubles, and nothing uses them.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use async_trait::async_trait;

#[cfg_attr(feature = "double", doubles::double(extendable, fake))]
pub trait Shelf {
    fn count(&self) -> u32;

    fn total(&self, extras: &[u32]) -> u32 {
        fn twice(number: u32) -> u32 {
            number * 2
        }
        let extra = extras.iter().map(|extra| {
            let doubled = twice(*extra);
            doubled + 1
        });
        self.count() + extra.sum::<u32>()
    }

    fn unit() -> &'static str {
        "box"
    }

    #[track_caller]
    fn last(&self) -> u32 {
        self.count() - 1
    }

    fn slots(&self) -> impl Iterator<Item = u32> {
        (0..self.count()).map(|slot| slot + 1)
    }
}

#[cfg_attr(feature = "double", doubles::double(extends(Shelf), const AISLE = 4))]
pub trait Pantry: Shelf + PartialEq {
    const AISLE: u8;

    fn label(
        &self,
        #[cfg_attr(feature = "double", double(seen_as = |text| -> String {
            text.to_uppercase()
        }))]
        text: &str,
    );

    #[cfg_attr(feature = "double", double(stubbed_as = |grams: u8| {
        u32::from(grams)
    }))]
    fn weight(&self) -> u32;
}

#[cfg_attr(feature = "double", doubles::double(fake))]
#[expect(async_fn_in_trait)]
pub trait Scale {
    async fn grams(&self) -> u32 {
        let tare = async { 5 };
        tare.await + 1
    }
}

#[cfg_attr(feature = "double", doubles::double(fake))]
#[async_trait]
pub trait Oven: Sync {
    async fn degrees(&self, fan: bool) -> u32 {
        let saved = || 20 * u32::from(fan);
        200 - saved()
    }
}

#[async_trait]
#[cfg_attr(feature = "double", doubles::double)]
pub trait Timer: Sync {
    async fn minutes(&self) -> u32 {
        let rest = 5;
        rest + 30
    }
}

#[cfg_attr(feature = "double", doubles::double)]
#[trait_variant::make(Send)]
pub trait Tap {
    async fn litres(&self) -> u32 {
        async { 2 }
    }
}

#[derive(PartialEq)]
struct Kitchen;

impl Shelf for Kitchen {
    fn count(&self) -> u32 {
        2
    }
}

impl Pantry for Kitchen {
    const AISLE: u8 = 1;

    fn label(&self, _: &str) {}

    fn weight(&self) -> u32 {
        7
    }
}

impl Scale for Kitchen {}
impl Oven for Kitchen {}
impl Timer for Kitchen {}
impl Tap for Kitchen {}

fn poll(future: impl Future<Output = u32>) -> Poll<u32> {
    pin!(future).poll(&mut Context::from_waker(Waker::noop()))
}

fn main() {
    Kitchen.label(Kitchen::unit());
    println!("{} {}", Kitchen.total(&[1]), Kitchen.last());
    println!("{} {}", Kitchen.slots().sum::<u32>(), Kitchen.weight());
    println!("{:?}", poll(Kitchen.grams()));
    println!("{:?} {:?}", poll(Kitchen.degrees(true)), poll(Kitchen.minutes()));
    println!("{:?}", poll(Kitchen.litres()));
}
