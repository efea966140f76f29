use doubles::*;

trait Display {}

#[double]
//~^ the double took a name in `impl Display` for the standard library's
trait Screen {
    fn show(&self, on: impl Display);
}

fn main() {}
