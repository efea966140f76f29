use doubles::{double, verify};

#[double]
trait Rates {
    async fn latest(&self, currency: &str) -> u32;
}

fn main() {
    let rates = RatesDouble::new();
    verify(&rates).latest("EUR").once();
    //~^ cannot verify `Rates::latest`: it is a query
}
