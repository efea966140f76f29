//! Depends on `shop`. It has no `Product` or `Card` of its own, so the `crate::` paths in `Store` compile
//! here only if they still lead to `shop`.

use doubles::double;

#[double(extends(shop::Store))]
pub trait Till: shop::Store {
    fn print_receipt(&self, order: u32);
}

pub fn sell_the_bestseller(till: &impl Till) {
    if let Some(order) = shop::purchase(till, till.bestseller()) {
        till.print_receipt(order);
    }
}
