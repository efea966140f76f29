use doubles::{double, stub};

#[double]
trait Clock {
    fn now() -> u64;
}

fn main() {
    let clock = ClockDouble::new();
    stub(&clock).now().returns(0);
    //~^ cannot stub `Clock::now`: it has no receiver
}
