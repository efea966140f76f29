//! The word `foreign` is the option only where an option starts. This must build with and without `generate`.

use doubles::double;

pub mod foreign {
    pub struct Error;
}

pub trait Source<T> {
    #[allow(non_camel_case_types)]
    type foreign;
}

pub struct Pair<A: ?Sized, B: ?Sized>(pub Box<A>, pub Box<B>);

impl<A: ?Sized, B: ?Sized> Pair<A, B> {
    pub const COUNT: u8 = 2;
}

pub const LIMIT: u8 = 3;

#[double(
    type Saved = Result<u8, foreign::Error>,
    type Reader = Box<dyn Source<fn() -> u8, foreign = u8>>,
    const ADD = |own, foreign| own + foreign,
    const COUNT = Pair::<u8, dyn Source<u8, foreign = u8>>::COUNT,
    const IS_FEW = LIMIT < <Pair<u8, Box<dyn Source<u8, foreign = u8>>>>::COUNT,
    const READER = None as Option<&dyn Source<u8, foreign = u8>>,
)]
pub trait Store {
    type Saved;
    type Reader;
    const ADD: fn(u8, u8) -> u8;
    const COUNT: u8;
    const IS_FEW: bool;
    const READER: Option<&'static dyn Source<u8, foreign = u8>>;
}

pub fn count<S: Store>() -> u8 {
    S::COUNT
}

pub mod real {
    pub trait Gauge {
        const IS_LOW: bool;
        const IS_HIGH: bool;
    }
}

// Each restated trait shares its name with a struct, so the crate builds only if the trait is dropped.

pub struct BetweenComparisons;

#[double(const IS_LOW = LIMIT < 4, foreign = real::Gauge, const IS_HIGH = LIMIT > 4)]
pub trait BetweenComparisons {
    const IS_LOW: bool;
    const IS_HIGH: bool;
}

pub struct AfterOperators;

#[double(const IS_LOW = LIMIT as u32 <= 4 || LIMIT << 1 < 4, const IS_HIGH = LIMIT | 1 > 4, foreign = real::Gauge)]
pub trait AfterOperators {
    const IS_LOW: bool;
    const IS_HIGH: bool;
}

pub struct InSecondAttribute;

#[double(const IS_LOW = true, const IS_HIGH = false)]
#[double(foreign = real::Gauge)]
pub trait InSecondAttribute {
    const IS_LOW: bool;
    const IS_HIGH: bool;
}

pub struct FromFragment;

macro_rules! restate {
    ($option:meta) => {
        #[double(const IS_LOW = true, const IS_HIGH = false, $option)]
        pub trait FromFragment {
            const IS_LOW: bool;
            const IS_HIGH: bool;
        }
    };
}

restate!(foreign = real::Gauge);
