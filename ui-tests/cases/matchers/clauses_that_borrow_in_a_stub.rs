use doubles::{double, stub, that};

#[double]
trait Rates {
    fn on_day(&self, day: u8) -> u32;
}

fn main() {
    let rates = RatesDouble::new();
    let today = 9;
    stub(&rates).on_day(that!(|day| *day > 0 && *day < today)).returns(1);
    //~^ closure may outlive
}
