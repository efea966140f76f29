use doubles::*;

#[double]
trait Registry {
    fn count(&self, name: &str) -> usize;
}

fn main() {
    let registry = RegistryDouble::new();
    stub(&registry).count(any()).returning(|name| name.len());
    //~^ is called `answers`
}
