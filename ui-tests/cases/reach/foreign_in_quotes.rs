use doubles::*;

#[double(foreign = "std::fmt::Write")]
//~^ write this option as `foreign = path::Trait`
trait Write {
    fn write_str(&mut self, text: &str) -> std::fmt::Result;
}

fn main() {
    let _: &dyn std::fmt::Write = &WriteDouble::new();
}
