use doubles::{double, stub};

#[double]
trait Rates {
    fn latest(&self, currency: &str) -> u32;
}

fn main() {
    let rates = RatesDouble::new();
    stub(&rates).latest("EUR").returns("one");
    //~^ mismatched types
}
