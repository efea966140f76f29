use doubles::*;

#[double]
trait Store {
    fn put(&self, #[double(seen_as = |key, other| -> usize { 1 })] key: &str);
    //~^ write this option as `seen_as = |argument| -> Type { … }`
}

fn main() {}
