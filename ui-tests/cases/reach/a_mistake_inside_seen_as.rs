use doubles::*;

#[double(fake)]
trait Store {
    fn put(
        &self,
        #[double(seen_as = |key| -> usize {
            key.size()
            //~^ no method named `size`
        })]
        key: &str,
    );
}

fn main() {}
