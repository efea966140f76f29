use doubles::*;

#[double(foreign = std::fmt::Write)]
trait Write {
    fn write_str(&mut self, text: &str) -> std::fmt::Result;
}

fn main() {
    verify(&WriteDouble::new()).write_str("a").once();
    //~^ cannot verify `Write::write_str`
}
