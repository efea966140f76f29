use checkout::{TillDouble, sell_the_bestseller};
use doubles::{any, in_order, stub, verify};
use shop::{Product, StoreDouble, purchase};

#[test]
fn uses_the_double_of_a_dependency() {
    let store = StoreDouble::with_stock(1);

    purchase(&store, Product::Shampoo);

    verify(&store).sell(Product::Shampoo, any()).once();
}

#[test]
fn extends_a_trait_of_a_dependency() {
    let till = TillDouble::new();
    stub(&till).in_stock(Product::Shampoo).returns(1);
    stub(&till).sell(any(), any()).returns(42);

    sell_the_bestseller(&till);

    in_order([verify(&till).sell(Product::Shampoo, any()).once(), verify(&till).print_receipt(42).once()]);
}
