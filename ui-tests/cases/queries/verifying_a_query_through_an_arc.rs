use std::sync::Arc;

use doubles::{double, verify};

#[double]
trait Rates {
    fn latest(&self, currency: &str) -> u32;
}

fn main() {
    let rates = Arc::new(RatesDouble::new());
    verify(&rates).latest("EUR").once();
    //~^ cannot verify `Rates::latest`: it is a query
}
