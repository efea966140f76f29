use doubles::*;

#[double]
trait Store {
    fn put(&self, #[double(seen_as = str::len)] key: &str);
    //~^ write this option as `seen_as = |argument| -> Type { … }`
}

fn main() {}
