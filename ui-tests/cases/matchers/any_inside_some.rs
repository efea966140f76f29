use doubles::*;

#[double]
trait Registry {
    fn add(&self, name: Option<String>);
}

fn main() {
    let registry = RegistryDouble::new();
    verify(&registry).add(Some(any())).once();
    //~^ a matcher cannot go inside `Some`
}
