use doubles::*;

#[double]
trait Registry {
    fn add(&self, name: Option<&str>);
}

fn main() {
    let registry = RegistryDouble::new();
    stub(&registry).add(Some(any())).returns(());
    //~^ a matcher cannot go inside `Some`
}
