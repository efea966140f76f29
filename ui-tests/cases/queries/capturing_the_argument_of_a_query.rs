use doubles::{Captor, double, verify};

#[double]
trait Rates {
    fn latest(&self, currency: &str) -> u32;
}

fn main() {
    let rates = RatesDouble::new();
    let asked = Captor::<String>::new();
    verify(&rates).latest(&asked).once();
    //~^ cannot verify `Rates::latest`: it is a query
}
