//! An expression that comes from a `macro_rules!` fragment keeps its grouping: `$two * 2` is 4 for `1 + 1`.
#![deny(warnings)]

use doubles::*;

#[test]
fn the_traits_own_constants_keep_their_values_when_a_method_has_an_option() {
    trait Limited<T> {
        const LIMIT: u8;
    }
    impl Limited<u8> for u8 {
        const LIMIT: u8 = 9;
    }
    struct Offset<const N: i32>;
    impl<const N: i32> Offset<N> {
        const VALUE: i32 = N;
    }
    macro_rules! declare {
        ($two:expr, $negative:literal, $bound:path) => {
            #[double]
            trait Wire {
                const DOUBLED: i32 = $two * 2;
                const SQUARED: i32 = $negative.pow(2);
                const OFFSET: i32 = Offset::<$negative>::VALUE;
                const LIMIT: u8 = <u8 as $bound>::LIMIT;
                #[double(query)]
                fn flush(&self) {}
            }
        };
    }
    declare!(1 + 1, -3_i32, Limited<u8>);
    struct Copper;
    impl Wire for Copper {}

    Copper.flush();

    assert_eq!((Copper::DOUBLED, Copper::SQUARED, Copper::OFFSET, Copper::LIMIT), (4, 9, -3, 9));
    assert_eq!(WireDouble::DOUBLED, 4);
}

#[test]
fn a_supertraits_default_body_and_closure_keep_their_values() {
    macro_rules! declare {
        ($two:expr, $pattern:pat, $increment:expr) => {
            #[double(extendable)]
            trait Meter {
                fn read(&self, dial: u8) -> u8 {
                    match dial {
                        $pattern => $two * 2,
                        _ => $increment(dial),
                    }
                }
                fn set(&self, #[double(seen_as = |level| -> u8 { level + $two * 2 })] level: u8);
            }
        };
    }
    declare!(1 + 1, 1 | 2, |dial: u8| dial + 1);
    #[double(extends(Meter))]
    #[allow(dead_code)]
    trait Panel: Meter {}
    let panel = PanelDouble::new();

    panel.set(10);

    assert_eq!((panel.read(1), panel.read(7)), (4, 8));
    verify(&panel).set(14).once();
}

#[test]
fn an_option_keeps_the_value_of_a_long_or_negated_fragment() {
    const THREE: i32 = 3;
    macro_rules! declare {
        ($long:expr, $negated:expr) => {
            #[double(const DOUBLED = $long * 2, const SQUARED = $negated.pow(2))]
            trait Wire {
                const DOUBLED: i32;
                const SQUARED: i32;
            }
        };
    }

    declare!(
        1 + 2 + 3 + 4 + 5 + 6 + 7 + 8 + 9 + 10 + 11 + 12 + 13 + 14 + 15 + 16 + 17 + 18 + 19 + 20,
        -THREE
    );

    assert_eq!((WireDouble::DOUBLED, WireDouble::SQUARED), (420, 9));
}

#[test]
fn a_fragment_that_stands_alone_is_copied_as_written() {
    macro_rules! declare {
        ($sum:expr) => {
            #[double(const FORMULA = stringify!($sum))]
            trait Wire {
                const FORMULA: &'static str;
            }
        };
    }

    declare!(1 + 1);

    assert_eq!(WireDouble::FORMULA, "1 + 1");
}
