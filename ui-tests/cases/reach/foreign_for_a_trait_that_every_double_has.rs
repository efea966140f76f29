use doubles::*;

#[double(foreign = std::fmt::Debug)]
//~^ every double implements `Debug` already
trait Debug {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result;
}

fn main() {}
