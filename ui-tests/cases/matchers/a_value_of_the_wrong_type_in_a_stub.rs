use doubles::{double, stub};

#[double]
trait Rates {
    fn latest(&self, currency: &str) -> u32;
}

fn main() {
    let rates = RatesDouble::new();
    stub(&rates).latest(true).returns(1);
    //~^ `bool` is not a matcher for an argument of type `str`
}
