use doubles::*;

struct BoxFuture<T>(T);

#[double]
//~^ the double took `BoxFuture<u8>` for a `Pin<Box<dyn Future>>`
//~^ mismatched types
trait Store {
    fn get(&self) -> BoxFuture<u8>;
}

fn main() {}
