use doubles::{any, double, verify};

#[double]
trait Rates {
    fn latest(&self, currency: &str) -> u32;
}

fn main() {
    let rates = RatesDouble::new();
    verify(&rates).latest(any()).never();
    //~^ cannot verify `Rates::latest`: it is a query
}
