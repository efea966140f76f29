//! The recommended setup: without `generate` in production, and with it in tests.

use doubles::{double, if_enabled};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Product {
    Shampoo,
}

pub struct Card;

#[double(extendable)]
pub trait Store {
    /// A link that only resolves in the trait: [`Self::sell`].
    fn in_stock(&self, product: crate::Product) -> u32;

    #[double(command)]
    fn sell(&self, product: crate::Product, #[double(opaque)] card: &crate::Card) -> u32;

    fn bestseller(&self) -> crate::Product {
        crate::Product::Shampoo
    }
}

if_enabled! {
    impl StoreDouble {
        pub fn with_stock(quantity: u32) -> Self {
            let store = Self::new();
            doubles::stub(&store).in_stock(doubles::any()).returns(quantity);
            doubles::stub(&store).sell(doubles::any(), doubles::any()).returns(7);
            store
        }
    }
}

#[cfg(feature = "name-the-double")]
pub type Named = StoreDouble;

/// Gives the number of the order.
///
/// ```
/// use shop::{Product, StoreDouble, purchase};
///
/// assert_eq!(purchase(&StoreDouble::with_stock(0), Product::Shampoo), None);
/// ```
pub fn purchase(store: &impl Store, product: Product) -> Option<u32> {
    (store.in_stock(product) > 0).then(|| store.sell(product, &Card))
}

/// Without `generate` the attribute leaves this as it is.
#[doubles::strict]
pub fn can_sell(store: &impl Store) -> bool {
    store.in_stock(Product::Shampoo) > 0
}

#[doubles::strict]
#[test]
fn in_a_unit_test() {
    let store = StoreDouble::with_stock(1);

    purchase(&store, Product::Shampoo);

    assert_eq!(doubles::transcript(&store), "sell(product: Shampoo, card: _)\n");
}
