use doubles::*;

#[double]
trait Store {
    fn put(&self, #[double(seen_as = |key| -> &str { key.trim() })] key: &str);
    //~^ must own its data
}

fn main() {}
