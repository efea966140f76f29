use doubles::{double, verify};

#[double]
trait Store {
    fn has_enough_inventory(&self, product: &str, quantity: u32) -> bool;
    fn remove_inventory(&mut self, product: &str, quantity: u32);
}

fn main() {
    let store = StoreDouble::new();
    verify(&store).has_enough_inventory("shampoo", 5).once();
    //~^ cannot verify `Store::has_enough_inventory`: it is a query
}
