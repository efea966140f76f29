use doubles::*;

#[double]
trait Store {
    fn put(&self, #[double(opaque, seen_as = |key| -> usize { key.len() })] key: &str);
    //~^ `seen_as` contradicts `opaque`
}

fn main() {}
