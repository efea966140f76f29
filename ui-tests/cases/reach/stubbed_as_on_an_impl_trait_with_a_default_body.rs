use doubles::*;

#[double]
trait Store {
    #[double(stubbed_as = |size: u8| size)]
    //~^ cannot go with a default body
    fn get(&self) -> impl Copy {}
}

fn main() {}
