use doubles::*;

#[double(foreign = std::fmt::Write)]
trait Write {
    fn write_str(&mut self, text: String) -> std::fmt::Result;
    //~^ method `write_str` has an incompatible type for trait
}

fn main() {}
