use doubles::*;

#[double]
trait Store {
    fn put<T: Clone>(&self, #[double(seen_as = |key| -> T { key.clone() })] key: &T);
    //~^ names `T`, which may not be `'static`
}

fn main() {}
