use doubles::*;

#[double]
trait Store {
    #[double(skip, stubbed_as = |size: u8| size.into())]
    //~^ `stubbed_as` contradicts `skip`
    fn get(&self) -> u32;
}

fn main() {}
