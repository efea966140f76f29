use doubles::{double, that, verify};

#[double]
trait Registry {
    fn add(&self, age: Option<u8>);
}

fn main() {
    let registry = RegistryDouble::new();
    verify(&registry).add(Some(that(|age: &u8| *age > 17).described_as("an adult"))).once();
    //~^ a matcher cannot go inside `Some`
}
