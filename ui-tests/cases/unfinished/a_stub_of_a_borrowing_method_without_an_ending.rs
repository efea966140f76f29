#![deny(unused_must_use)]

use doubles::{any, double, stub};

#[double]
trait Text {
    fn first_word<'a>(&self, text: &'a str) -> &'a str;
}

fn main() {
    let text = TextDouble::new();
    stub(&text).first_word(any());
    //~^ must be used
}
