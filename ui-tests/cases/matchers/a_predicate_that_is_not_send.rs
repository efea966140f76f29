use doubles::*;

#[double]
trait Registry {
    fn add(&self, age: u8);
}

fn main() {
    let registry = RegistryDouble::new();
    let least = std::rc::Rc::new(18);
    stub(&registry).add(that!(move |age| *age > *least)).returns(());
    //~^ a stub cannot keep this matcher
}
