use doubles::*;

#[derive(Debug)]
struct User;

#[double]
trait Registry {
    fn add(&self, users: &[User]);
}

fn main() {
    let registry = RegistryDouble::new();
    verify(&registry).add([User]).once();
    //~^ `User` cannot be matched by value
}
