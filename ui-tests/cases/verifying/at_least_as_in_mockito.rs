use doubles::*;

#[double]
trait Registry {
    fn add(&self);
}

fn main() {
    let registry = RegistryDouble::new();
    verify(&registry).add().at_least(1);
    //~^ times(2..)
}
