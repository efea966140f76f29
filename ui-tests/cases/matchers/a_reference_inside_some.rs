use doubles::*;

#[double]
trait Registry {
    fn add(&self, name: Option<String>);
}

fn main() {
    let registry = RegistryDouble::new();
    verify(&registry).add(Some("ada")).once();
    //~^ holds a reference
}
