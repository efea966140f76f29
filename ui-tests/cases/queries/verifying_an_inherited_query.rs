use doubles::{double, verify};

#[double(extendable)]
trait Rates {
    fn latest(&self, currency: &str) -> u32;
}

#[double(extends(Rates))]
trait Exchange: Rates {
    fn buy(&self, currency: &str);
}

fn main() {
    let exchange = ExchangeDouble::new();
    verify(&exchange).latest("EUR").once();
    //~^ cannot verify `Rates::latest`: it is a query
}
