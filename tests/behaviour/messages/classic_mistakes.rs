//! The five mistakes that users of test doubles meet most often.

use doubles::*;

use crate::failure::failure_of;

#[derive(Clone, Debug, PartialEq)]
struct Order {
    id: u32,
    customer: Customer,
    items: Vec<&'static str>,
}

#[derive(Clone, Debug, PartialEq)]
struct Customer {
    name: &'static str,
    email: &'static str,
    address: Address,
}

#[derive(Clone, Debug, PartialEq)]
struct Address {
    street: &'static str,
    city: &'static str,
    postcode: &'static str,
}

#[double]
trait Store {
    fn has_enough(&self, product: &str, quantity: u32) -> bool;
    fn remove(&self, product: &str, quantity: u32);
    fn ship(&self, order: &Order);
}

fn order_to(postcode: &'static str) -> Order {
    let address = Address { street: "12 St James's Square", city: "London", postcode };
    Order {
        id: 7,
        customer: Customer { name: "Ada", email: "ada@example.com", address },
        items: vec!["shampoo"],
    }
}

#[test]
fn a_wrong_argument() {
    let store = StoreDouble::new();

    store.remove("shampoo", 4);

    failure_of(|| verify(&store).remove("shampoo", 5).once()).reads(
        r#"
        Store::remove: expected exactly 1 matching call, but found 0, and 1 call with other arguments
        on StoreDouble, made at FILE:LINE

        Verified:
          remove(product: "shampoo", quantity: 5)

        The call that did not match (- wanted, + seen):
          remove(product: "shampoo", quantity: 4)
            `quantity` differs:
              - 5
              + 4
        "#,
    );
}

#[test]
fn a_wrong_field_deep_in_a_struct() {
    let store = StoreDouble::new();

    store.ship(&order_to("SW1Y 4LB"));

    failure_of(|| verify(&store).ship(order_to("SW1Y 4JH")).once()).reads(r#"
        Store::ship: expected exactly 1 matching call, but found 0, and 1 call with other arguments
        on StoreDouble, made at FILE:LINE

        Verified:
          ship(order: Order { id: 7, customer: Customer { name: "Ada", email: "ada@example.com", address: Address { street: "12 St James's Square", city: "London", postcode: "SW1Y 4J…)

        The call that did not match (- wanted, + seen):
          ship(order: Order { id: 7, customer: Customer { name: "Ada", email: "ada@example.com", address: Address { street: "12 St James's Square", city: "London", postcode: "SW1Y 4L…)
            `order` differs:
                Order {
                    …
                    customer: Customer {
                        …
                        address: Address {
                            …
                            city: "London",
              -             postcode: "SW1Y 4JH",
              +             postcode: "SW1Y 4LB",
                        },
                    …
        "#);
}

#[test]
fn a_call_too_many() {
    let store = StoreDouble::new();

    store.remove("shampoo", 5);
    store.remove("shampoo", 5);

    failure_of(|| verify(&store).remove("shampoo", 5).once()).reads(
        r#"
        Store::remove: expected exactly 1 matching call, but found 2
        on StoreDouble, made at FILE:LINE

        Verified:
          remove(product: "shampoo", quantity: 5)

        Matching calls:
          remove(product: "shampoo", quantity: 5)
          remove(product: "shampoo", quantity: 5)
        "#,
    );
}

#[test]
fn a_missing_call() {
    let store = StoreDouble::new();

    failure_of(|| verify(&store).remove("shampoo", 5).once()).reads(
        r#"
        Store::remove: expected exactly 1 matching call, but found 0
        on StoreDouble, made at FILE:LINE

        Verified:
          remove(product: "shampoo", quantity: 5)

        The double received no commands. The code under test may simply not make this call.
        If it does: does it have this double, or a clone of it?
        `verify` checks the calls so far, so it goes after the code has run.
        If the call comes later, from another thread or task, wait for it with `within` or `within_async`.
        "#,
    );
}

#[test]
fn a_missing_stub() {
    let store = StoreDouble::new();

    failure_of(|| store.has_enough("shampoo", 5)).reads(
        r#"
        Store::has_enough was called, but no stub matches it
        on StoreDouble, made at FILE:LINE

          has_enough(product: "shampoo", quantity: 5)

        It has no stubs.

        If this call is right, add before it:
          stub(&store).has_enough("shampoo", 5).returns(todo!());
        "#,
    );
}
