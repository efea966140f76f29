use doubles::{Captor, double, stub};

#[double]
trait Rates {
    fn latest(&self, currency: &str) -> u32;
}

fn main() {
    let rates = RatesDouble::new();
    let asked = Captor::<String>::new();
    stub(&rates).latest(&asked).returns(1);
    //~^ works only in `verify`
}
