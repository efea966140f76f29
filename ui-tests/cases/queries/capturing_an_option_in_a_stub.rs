use doubles::{Captor, double, stub};

#[double]
trait Rates {
    fn latest(&self, currency: Option<&str>) -> u32;
}

fn main() {
    let rates = RatesDouble::new();
    let asked = Captor::<Option<String>>::new();
    stub(&rates).latest(&asked).returns(1);
    //~^ works only in `verify`
}
