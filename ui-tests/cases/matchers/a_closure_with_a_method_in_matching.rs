use doubles::*;

#[double]
trait Registry {
    fn add(&self, name: &str);
}

fn main() {
    let registry = RegistryDouble::new();
    verify(&registry).add(matching!(|name| name.is_empty())).once();
    //~^ that!(
}
