use doubles::*;

#[derive(Debug, PartialEq)]
struct User;

#[double]
trait Registry {
    fn add(&self, user: &User);
}

fn main() {
    let registry = RegistryDouble::new();
    stub(&registry).add(&User).returns(());
    //~^ cannot keep a copy of this value
}
