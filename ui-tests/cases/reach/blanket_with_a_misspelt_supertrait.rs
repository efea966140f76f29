use doubles::*;

trait Cast {}

impl<T: Shape> Cast for T {}

#[double(blanket(Cost))]
//~^ `Cost` is not a supertrait of `Shape`
trait Shape: Cast {}

fn main() {
    let _: &dyn Shape = &ShapeDouble::new();
}
