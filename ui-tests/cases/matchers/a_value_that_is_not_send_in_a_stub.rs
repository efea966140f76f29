use std::rc::Rc;

use doubles::{double, stub};

#[double]
trait Rates {
    fn latest(&self, currency: Rc<str>) -> u32;
}

fn main() {
    let rates = RatesDouble::new();
    stub(&rates).latest(Rc::<str>::from("EUR")).returns(1);
    //~^ a stub cannot keep this matcher
}
