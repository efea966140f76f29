use doubles::{double, stub};

#[double]
trait Rates {
    fn latest(&self, currency: &str) -> u32;
}

fn main() {
    let rates: Box<dyn Rates> = Box::new(RatesDouble::new());
    stub(&rates).latest("EUR").returns(1);
    //~^ is not a double
    //~^ is not a double
}
