#![deny(unused_must_use)]

use doubles::double;

#[double]
trait Clock {
    fn now() -> u64;
}

fn main() {
    ClockDouble::statics();
    //~^ must be used
}
