use doubles::{double, verify};

#[double]
trait Clock {
    fn now() -> u64;
}

fn main() {
    let statics = ClockDouble::statics();
    verify(&statics).now().once();
    //~^ cannot verify `Clock::now`: it is a query
}
