use doubles::*;

#[double]
trait Store {
    #[double(skip)]
    fn put(&self, #[double(seen_as = |key| -> usize { key.len() })] key: &str);
    //~^ contradicts the method's `skip`
}

fn main() {}
