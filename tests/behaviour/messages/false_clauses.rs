//! A `that!` names the clause that was false, and means what its closure means.
#![deny(warnings)]

use std::thread;

use doubles::*;

use crate::failure::{Failure, failure_of};

#[derive(Clone, Debug)]
struct Order {
    item: &'static str,
    count: i32,
}

#[double]
trait Shop {
    fn place(&self, order: &Order);
    fn price(&self, order: &Order) -> u32;
    fn note(&self, text: Option<&str>, count: i32);
}

const TEA: Order = Order { item: "tea", count: 3 };

fn shop_with_tea() -> ShopDouble {
    let shop = ShopDouble::new();
    shop.place(&TEA);
    shop
}

fn false_clauses(failure: &Failure) -> Vec<&str> {
    failure.text().lines().filter_map(|line| Some(line.split_once("is false: ")?.1)).collect()
}

/// Asserts that the matcher rejects `TEA`, and that the failure names exactly these clauses.
macro_rules! assert_rejects {
    ($matcher:expr, $clauses:expr) => {
        let failure = failure_of(|| verify(&shop_with_tea()).place($matcher).once());
        let clauses: &[&str] = &$clauses;
        assert_eq!(false_clauses(&failure), clauses, "{}", failure.text());
    };
}

#[test]
fn a_failed_count_names_the_first_false_clause() {
    let shop = shop_with_tea();

    failure_of(|| verify(&shop).place(that!(|o| o.item == "tea" && o.count > 5 && o.count < 0)).once())
        .reads(
            r#"
        Shop::place: expected exactly 1 matching call, but found 0, and 1 call with other arguments
        on ShopDouble, made at FILE:LINE

        Verified:
          place(order: that!(|o| o.item == "tea" && o.count > 5 && o.count < 0))

        The call that did not match (- wanted, + seen):
          place(order: Order { item: "tea", count: 3 })
            `order` differs:
              - that!(|o| o.item == "tea" && o.count > 5 && o.count < 0)
                this clause is false: o.count > 5
              + Order { item: "tea", count: 3 }
        "#,
        );
}

#[test]
fn an_unanswered_call_names_the_false_clause_of_each_stub() {
    let shop = ShopDouble::new();
    stub(&shop).price(that!(|o| o.item == "tea" && o.count == 1)).returns(1);
    stub(&shop).price(that!(|o| o.item == "jam" && o.count == 3)).returns(2);

    let failure = failure_of(|| shop.price(&TEA));

    assert_eq!(false_clauses(&failure), [r#"o.item == "jam""#, "o.count == 1"]);
}

#[test]
fn each_argument_has_its_own_false_clause() {
    let shop = ShopDouble::new();
    shop.note(None, 3);

    let failure = failure_of(|| {
        verify(&shop)
            .note(that!(|t| t.is_some() && t.iter().count() > 7), that!(|n| *n > 0 && *n == -1))
            .once()
    });

    assert_eq!(false_clauses(&failure), ["t.is_some()", "*n == -1"]);
}

#[test]
fn only_the_outermost_ands_divide_clauses() {
    assert_rejects!(
        that!(|o| o.count > 0 && (o.count == 1 || o.count == 7)),
        ["(o.count == 1 || o.count == 7)"]
    );
    assert_rejects!(that!(|o| o.count > 0 && [&&o.count][0] == &&4), ["[&&o.count][0] == &&4"]);
    assert_rejects!(
        that!(|o| o.count > 0 && o.item.chars().all(|c| c != 'x' && c != 'e')),
        ["o.item.chars().all(|c| c != 'x' && c != 'e')"]
    );
    assert_rejects!(
        that!(|o| if o.count > 0 && o.item == "tea" { o.count == 9 } else { true } && o.count > 0),
        [r#"if o.count > 0 && o.item == "tea" { o.count == 9 } else { true }"#]
    );
    assert_rejects!(
        that!(|o| (1..=3).contains(&o.count)
            && o.item.parse::<u8>().ok() != None::<u8>.or(Some(1))
            && o.item == "é && ü"),
        [r#"o.item == "é && ü""#]
    );
}

#[test]
fn a_body_that_is_no_conjunction_has_no_clause() {
    assert_rejects!(that!(|o| o.count == 1), []);
    assert_rejects!(that!(|o| o.count == 1 && o.item == "tea" || o.count == 2), []);
    assert_rejects!(that!(|o| o.count == 2 || o.count == 1 && o.item == "tea"), []);
    assert_rejects!(that!(|o| if o.count == 3 && o.item == "tea" { o.count < 0 } else { o.count > 0 }), []);
    assert_rejects!(matching!(o if o.count == 3 && o.item == "jam"), []);
}

#[test]
fn every_way_to_write_a_closure_has_clauses() {
    let least = 5;

    assert_rejects!(that!(move |o| o.item == "tea" && o.count > least), ["o.count > least"]);
    assert_rejects!(that!(|o: &Order| o.item == "tea" && o.count > 5,), ["o.count > 5"]);
    assert_rejects!(that!(|&Order { item, count }| item == "tea" && count > 5), ["count > 5"]);
    assert_rejects!(that!(|o| -> bool { o.item == "tea" && o.count > 5 }), ["o.count > 5"]);
}

#[test]
fn the_last_expression_of_a_block_has_clauses() {
    assert_rejects!(
        that!(|o| {
            let is_tea = o.count > 0 && o.item == "tea";
            if o.count == 0 {
                return true;
            }
            is_tea && !o.item.starts_with('t')
        }),
        ["!o.item.starts_with('t')"]
    );
}

#[test]
fn a_return_before_the_clauses_blames_none_of_them() {
    let shop = ShopDouble::new();
    shop.place(&Order { item: "jam", count: 1 });
    shop.place(&TEA);

    let failure = failure_of(|| {
        let matcher = that!(|o: &Order| {
            if o.item == "tea" {
                return false;
            }
            o.count > 0 && o.count == 9
        });
        verify(&shop).place(matcher).once()
    });

    assert_eq!(false_clauses(&failure), ["o.count == 9"]);
}

#[test]
fn later_clauses_do_not_run_and_may_diverge() {
    verify(&shop_with_tea()).place(that!(|o| o.count == 1 && unreachable!())).never();
}

#[test]
fn a_closure_or_a_function_can_be_passed_by_name() {
    fn is_one_jam(order: &Order) -> bool {
        order.item == "jam" && order.count == 1
    }
    let is_big = |order: &Order| order.count > 5;

    assert_rejects!(that!(is_one_jam), []);
    assert_rejects!(that!(is_big,), []);
}

#[test]
fn a_closure_or_a_body_from_a_macro_has_clauses() {
    macro_rules! whole {
        ($closure:expr) => {
            that!($closure)
        };
    }
    macro_rules! body {
        ($name:ident, $body:expr) => {
            that!(|$name| $body)
        };
    }
    macro_rules! tea {
        ($count:expr) => {
            that!(|o| o.item == "tea" && o.count == $count)
        };
    }

    assert_rejects!(whole!(|o| o.item == "tea" && o.count > 5), ["o.count > 5"]);
    assert_rejects!(body!(o, o.item == "tea" && o.count > 5), ["o.count > 5"]);
    assert_rejects!(tea!(4), ["o.count == 4"]);
}

#[test]
fn a_fragment_keeps_its_precedence() {
    macro_rules! tripled {
        ($sum:expr) => {
            let shop = shop_with_tea();
            verify(&shop).place(that!(|o| o.item == "tea" && o.count == $sum * 3)).once();
            verify(&shop).place(that!(|o| o.item == "tea" && ($sum * 3) == o.count)).once();
            verify(&shop)
                .place(that!(|o| {
                    let count = $sum * 3;
                    o.item == "tea" && o.count == count
                }))
                .once();
        };
    }

    tripled!(3 - 2);
}

#[test]
fn a_matcher_with_clauses_is_copy_send_and_sync() {
    fn shared<T: Copy + Send + Sync + 'static>(matcher: T) -> T {
        matcher
    }

    verify(&shop_with_tea()).place(shared(that!(|o: &Order| o.item == "tea" && o.count == 3))).once();
}

#[test]
fn a_clause_may_call_a_double_that_has_clauses_of_its_own() {
    let inner = ShopDouble::new();
    stub(&inner).price(any()).returns(1);
    stub(&inner).price(that!(|o| o.count > 0 && o.item == "tea" && o.count == 9)).returns(2);

    assert_rejects!(
        that!(|o| inner.price(o) == 2 && o.count > 0 && o.item == "tea"),
        ["inner.price(o) == 2"]
    );
    assert_rejects!(that!(|o| inner.price(o) == 2), []);
}

#[test]
fn threads_that_share_a_stub_each_see_their_own_false_clause() {
    let shop = ShopDouble::new();
    stub(&shop).price(that!(|o| o.count != 0 && o.item == "tea" && o.count != 2)).returns(1);
    let cases = [(0, "tea", "o.count != 0"), (1, "jam", r#"o.item == "tea""#), (2, "tea", "o.count != 2")];

    thread::scope(|scope| {
        for (count, item, clause) in cases {
            let shop = &shop;
            scope.spawn(move || {
                for _ in 0..200 {
                    assert_eq!(false_clauses(&failure_of(|| shop.price(&Order { item, count }))), [clause]);
                }
            });
        }
    });
}

#[test]
fn a_clause_longer_than_a_line_is_shown_in_full() {
    macro_rules! with_long_list {
        ($($word:literal)*) => { that!(|o: &Order| o.count == 3 && [$($word, $word, $word, $word, $word,)* "last"].contains(&o.item)) };
    }
    let matcher = with_long_list!("a sack of coffee" "a jar of marmalade" "a loaf of rye bread" "a wheel of cheese" "a keg of cider");

    let failure = failure_of(|| verify(&shop_with_tea()).place(matcher).once());

    let (_, clause) = failure.text().split_once("is false: ").unwrap();
    assert!(clause.contains(r#""last"].contains("#) && !clause.contains('…'), "{clause}");
}
