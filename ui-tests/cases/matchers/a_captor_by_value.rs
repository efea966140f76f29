use doubles::*;

#[double]
trait Registry {
    fn add(&self, name: &str);
}

fn main() {
    let registry = RegistryDouble::new();
    verify(&registry).add(Captor::<String>::new()).once();
    //~^ passed by reference
}
