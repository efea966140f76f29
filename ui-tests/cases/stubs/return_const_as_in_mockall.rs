use doubles::*;

#[double]
trait Registry {
    fn count(&self) -> usize;
}

fn main() {
    let registry = RegistryDouble::new();
    stub(&registry).count().return_const(1);
    //~^ `returns`
}
