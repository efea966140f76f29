use doubles::{double, stub};

#[double]
trait Rates {
    fn latest(&self, currency: &str) -> u32;
}

fn main() {
    let rates = RatesDouble::new();
    stub(&rates).latest("EUR").answers_async_local(|_| async { 1 });
    //~^ are for async methods
}
