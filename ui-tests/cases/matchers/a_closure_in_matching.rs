use doubles::*;

#[double]
trait Registry {
    fn add(&self, age: u8);
}

fn main() {
    let registry = RegistryDouble::new();
    verify(&registry).add(matching!(|age| *age > 18)).once();
    //~^ that!(
}
