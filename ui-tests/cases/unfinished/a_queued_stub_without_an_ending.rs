#![deny(unused_must_use)]

use doubles::{double, stub};

#[double]
trait Rates {
    fn latest(&self, currency: &str) -> u32;
}

fn main() {
    let rates = RatesDouble::new();
    stub(&rates).latest("EUR").for_one_call();
    //~^ must be used
}
