use doubles::{double, matching, stub};

#[double]
trait Rates {
    fn on_day(&self, day: u32) -> u32;
}

fn main() {
    let rates = RatesDouble::new();
    let today = 7;
    stub(&rates).on_day(matching!(day if *day < today)).returns(1);
    //~^ `today`
}
