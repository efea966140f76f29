use doubles::*;

#[derive(Debug)]
struct User;

#[double]
trait Registry {
    fn add(&self, user: Option<&User>);
}

fn main() {
    let registry = RegistryDouble::new();
    verify(&registry).add(&Captor::new()).once();
    //~^ `User` is not `Clone`
}
