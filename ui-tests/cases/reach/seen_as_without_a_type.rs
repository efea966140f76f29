use doubles::*;

#[double]
trait Store {
    fn put(&self, #[double(seen_as = |key| key.len())] key: &str);
    //~^ write this option as `seen_as = |argument| -> Type { … }`
}

fn main() {}
