use doubles::{double, verify};

#[double]
trait Clock {
    fn reset();
}

fn main() {
    let clock = ClockDouble::new();
    verify(&clock).reset().once();
    //~^ cannot verify `Clock::reset`: it has no receiver
}
