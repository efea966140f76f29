use doubles::*;

#[double(fake)]
trait Store {
    #[double(stubbed_as = |size: u8| size)]
    //~^ mismatched types
    async fn get<T>(&self) -> Option<T>;
}

fn main() {}
