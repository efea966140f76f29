//! One double as both stub and mock.
//!
//! The customer asks the store a question and then tells it to do something. The tests stub the question,
//! which is a query, and verify the order, which is a command.
//!
//! Run them with `cargo test --example purchase`.

use std::collections::HashMap;

use doubles::double;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Product {
    Shampoo,
    Book,
}

#[double]
trait Store {
    fn has_enough_inventory(&self, product: Product, quantity: u32) -> bool;
    fn remove_inventory(&mut self, product: Product, quantity: u32);
}

struct Customer;

impl Customer {
    fn purchase(&self, store: &mut impl Store, product: Product, quantity: u32) -> bool {
        let is_available = store.has_enough_inventory(product, quantity);
        if is_available {
            store.remove_inventory(product, quantity);
        }
        is_available
    }
}

struct Shelves(HashMap<Product, u32>);

impl Store for Shelves {
    fn has_enough_inventory(&self, product: Product, quantity: u32) -> bool {
        self.0.get(&product).is_some_and(|&in_stock| in_stock >= quantity)
    }

    fn remove_inventory(&mut self, product: Product, quantity: u32) {
        self.0.entry(product).and_modify(|in_stock| *in_stock -= quantity);
    }
}

fn main() {
    let mut shelves = Shelves(HashMap::from([(Product::Shampoo, 10), (Product::Book, 2)]));
    for product in [Product::Shampoo, Product::Book] {
        let outcome = if Customer.purchase(&mut shelves, product, 5) { "bought" } else { "out of stock" };
        println!("5 x {product:?}: {outcome}");
    }
}

#[cfg(test)]
#[doubles::strict]
mod tests {
    use doubles::{any, stub, verify};

    use super::*;

    #[test]
    fn a_purchase_removes_what_was_bought() {
        let mut store = StoreDouble::new();
        stub(&store).has_enough_inventory(Product::Shampoo, 5).returns(true);

        let is_bought = Customer.purchase(&mut store, Product::Shampoo, 5);

        assert!(is_bought);
        verify(&store).remove_inventory(Product::Shampoo, 5).once();
    }

    #[test]
    fn a_refused_purchase_removes_nothing() {
        let mut store = StoreDouble::new();
        stub(&store).has_enough_inventory(Product::Shampoo, 5).returns(false);

        let is_bought = Customer.purchase(&mut store, Product::Shampoo, 5);

        assert!(!is_bought);
        verify(&store).remove_inventory(any(), any()).never();
    }
}
