use doubles::{double, stub};

#[double]
trait Rates {
    fn latest(&self, currency: &str) -> u32;
}

fn main() {
    let rates = RatesDouble::new();
    stub(&rates).latest("EUR").once().returns(1);
    //~^ a stub has no count
}
