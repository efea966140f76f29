use doubles::*;

#[double]
trait Store {
    #[double(seen_as = |key: &str| -> Result<u8, u8> { Ok(1) })]
    //~^ `seen_as` goes on a parameter
    fn put(&self, key: &str);
}

fn main() {}
