use doubles::*;

#[double]
trait Store {
    fn put(&self, #[double(seen_as = |key| -> Vec<_> { key.bytes().collect() })] key: &str);
    //~^ must be written in full
}

fn main() {}
