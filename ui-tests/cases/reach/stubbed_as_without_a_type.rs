use doubles::*;

#[double]
trait Store {
    #[double(stubbed_as = |text| text.parse().ok())]
    //~^ write this option as `stubbed_as = |value: Type| …`
    fn get(&self) -> impl Copy;
}

fn main() {}
