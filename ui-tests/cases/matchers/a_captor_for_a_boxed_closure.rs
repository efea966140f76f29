use doubles::{Captor, double, verify};

#[double]
trait Timer {
    fn schedule(&self, chore: Box<dyn Fn() + Send>);
}

fn main() {
    let timer = TimerDouble::new();
    verify(&timer).schedule(&Captor::new()).once();
    //~^ a captor cannot keep a copy
}
