use doubles::{double, stub};

#[double]
trait Rates {
    fn latest(&self, currency: &str) -> u32;
}

fn main() {
    let rates = RatesDouble::new();
    stub(&rates).latest("EUR").returns(1).for_one_call();
    //~^ no method named `for_one_call`
}
