use doubles::{double, stub};

#[double]
trait Rates {
    fn latest(&self, currency: Option<&str>) -> u32;
}

fn main() {
    let rates = RatesDouble::new();
    stub(&rates).latest("EUR").returns(1);
    //~^ is not a matcher for an argument of type `Option<&'static str>`
}
