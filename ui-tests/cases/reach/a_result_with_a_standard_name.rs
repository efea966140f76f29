use doubles::*;

trait Display {}

#[double]
trait Desk {
    fn screen(&self) -> impl Display;
    //~^ the double took this `Display` for the standard trait
    //~^ is not satisfied
}

fn main() {}
