use std::time::Duration;

use doubles::{double, verify};

#[double]
trait Rates {
    fn latest(&self, currency: &str) -> u32;
}

fn main() {
    let rates = RatesDouble::new();
    verify(&rates).latest("EUR").within(Duration::from_secs(1)).once();
    //~^ cannot verify `Rates::latest`: it is a query
}
