use doubles::{double, that, verify};

#[double]
trait Registry {
    fn add(&self, name: &str);
}

fn main() {
    let registry = RegistryDouble::new();
    verify(&registry).add(that!(|name| name.len() && name.is_ascii())).once();
    //~^ mismatched types
}
