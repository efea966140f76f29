use doubles::{any, verify};
use shop::{Product, StoreDouble, purchase};

#[test]
fn in_an_integration_test() {
    let store = StoreDouble::with_stock(1);

    purchase(&store, Product::Shampoo);

    verify(&store).sell(Product::Shampoo, any()).once();
}
