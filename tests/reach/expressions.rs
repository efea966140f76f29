//! Expressions inside types and options.
#![deny(warnings)]

use doubles::*;

#[derive(Clone, Debug, PartialEq)]
struct Frame<const N: usize>;

impl<const N: usize> Frame<N> {
    const SIZE: usize = N;
}

const fn last(sizes: &[usize]) -> usize {
    sizes[sizes.len() - 1]
}

#[tokio::test]
async fn a_constant_argument_may_have_braces() {
    #[double]
    #[async_trait::async_trait]
    trait Wire<const N: usize> {
        async fn send(&self, large: Frame<{ 4 * 1024 }>, own: Frame<{ N }>);
    }
    let wire = WireDouble::<8>::new();

    wire.send(Frame, Frame).await;

    verify(&wire).send(Frame::<4096>, Frame::<8>).once();
}

#[test]
fn an_expression_may_stand_in_a_bound_a_default_or_a_where_clause() {
    #[double]
    trait Cipher<K: Into<[u8; last(&[1, 2])]> = [u8; 2], const N: usize = { last(&[3]) }>
    where
        [u8; if cfg!(test) { 1 } else { 2 }]: Copy,
    {
        fn rekey(&self, key: impl Into<[u8; last(&[1, 2])]>);
        fn nonces(&self) -> impl Iterator<Item = [u8; last(&[N_LIMIT])]>;
    }
    const N_LIMIT: usize = 1;
    let cipher: CipherDouble<[u8; 2], 3> = <CipherDouble>::new();
    stub(&cipher).nonces().returns(vec![[7]]);

    cipher.rekey([1, 2]);

    assert_eq!(cipher.nonces().next(), Some([7]));
    verify(&cipher).rekey([1, 2]).once();
}

#[test]
fn a_borrow_or_a_label_in_an_expression_is_not_the_methods() {
    type Pair = [u8; 2];
    #[double]
    trait Mixer {
        fn mix<'a>(
            &self,
            name: &'a str,
            other: &'a str,
        ) -> [u8; 'a: {
            let _: for<'b> fn(&'b u8) -> &'b u8 = |byte: &u8| byte;
            break 'a size_of::<&u8>() / size_of::<&'_ u8>() + 1;
        }];
    }
    let mixer = MixerDouble::new();
    stub(&mixer).mix("a", "b").returns([1, 2]);

    let mixed: Pair = mixer.mix("a", "b");

    assert_eq!(mixed, [1, 2]);
}

#[test]
fn an_item_in_an_expression_has_its_own_generics_and_self() {
    #[double(extendable)]
    trait Store<T, const N: usize> {
        fn load<U>(
            &self,
            #[double(opaque)] hint: U,
            other: &Self,
        ) -> Frame<
            {
                struct Size<T, U>(T, U);
                impl<T, U> Size<T, U> {
                    const BYTES: usize = size_of::<Self>();
                }
                const N: usize = 1;
                Size::<u8, u8>::BYTES + N
            },
        >;
    }
    #[double(extends(Store<String, 9>))]
    trait Cache: Store<String, 9> {}
    let cache = CacheDouble::new();
    stub(&cache).load(any(), any()).returns(Frame::<3>);

    assert_eq!(cache.load("hint", &cache), Frame::<3>);
}

#[test]
fn a_supertraits_argument_may_be_an_expression() {
    macro_rules! bytes {
        ($length:expr) => {
            [u8; $length]
        };
    }
    #[double(extendable, const TOTAL = last(&[1, N, 1]) + N.pow(2) + Frame::<N>::SIZE + last(&[N]))]
    trait Wire<const N: usize, const M: usize = { N }> {
        const TOTAL: usize;
        fn send(&self, bytes: [u8; N], frame: Frame<{ M }>, more: bytes!(N));
    }
    #[double(extends(Wire<{ 1 + 1 }>))]
    #[allow(dead_code)]
    trait Cable: Wire<{ 1 + 1 }> {}
    #[double(extends(Wire<3>))]
    #[allow(dead_code)]
    trait Cord: Wire<3> {}
    #[double(extends(Wire<{ L }>))]
    #[allow(dead_code)]
    trait Lead<const L: usize>: Wire<{ L }> {}
    let cable = CableDouble::new();

    cable.send([1, 2], Frame, [3, 4]);

    verify(&cable).send([1, 2], Frame::<2>, [3, 4]).once();
    assert_eq!([CableDouble::TOTAL, CordDouble::TOTAL, LeadDouble::<1>::TOTAL], [9, 16, 4]);
}

#[test]
fn a_field_or_a_path_that_shares_a_parameters_name_is_left_alone() {
    #[allow(non_snake_case)]
    struct Limits {
        N: usize,
    }
    mod limits {
        pub(super) const N: usize = 10;
    }
    #[double(extendable, const TOTAL = Limits { N: limits::N }.N + N)]
    trait Wire<const N: usize> {
        const TOTAL: usize;
    }
    #[double(extends(Wire<2>))]
    trait Cable: Wire<2> {}
    fn total<T: Cable>() -> usize {
        T::TOTAL
    }

    assert_eq!(total::<CableDouble>(), 12);
}

#[test]
fn every_option_takes_expressions() {
    trait Sized<const N: usize> {}
    impl<T, const N: usize> Sized<N> for T {}
    trait Real<const N: usize> {
        fn frame(&self) -> Frame<N>;
    }
    #[double(foreign = Real<{ last(&[1, 2]) }>)]
    trait Restated {
        fn frame(&self) -> Frame<2>;
    }
    #[double(
        const BYTES = Frame::<{ 4 * 8 }>::SIZE,
        const IS_SMALL = 1 < last(&[2]),
        const IS_LARGE = 3 > last(&[2]),
        const PICK = |a, b| if a < b { a } else { b },
        type Block = [u8; last(&[1, 2])],
        blanket(Sized<{ 1 + 1 }>),
    )]
    trait Cipher: Sized<{ 1 + 1 }> {
        const BYTES: usize;
        const IS_SMALL: bool;
        const IS_LARGE: bool;
        const PICK: fn(u8, u8) -> u8;
        type Block;
        #[double(result = [u8; last(&[1])])]
        fn key(&self) -> impl AsRef<[u8]>;
        #[double(stubbed_as = |block: [u8; 2 | 2]| block.map(|byte| byte << 1), query)]
        fn block(&self) -> Self::Block;
        fn feed(&self, #[double(seen_as = |_text| -> Frame<{ 1 + 1 }> { Frame })] text: &str);
    }
    let cipher = CipherDouble::new();
    let restated = RestatedDouble::new();
    stub(&cipher).key().returns([9]);
    stub(&cipher).block().returns([1, 2]);
    stub(&restated).frame().returns(Frame);

    cipher.feed("text");

    assert_eq!((CipherDouble::BYTES, CipherDouble::IS_SMALL, CipherDouble::IS_LARGE), (32, true, true));
    assert_eq!(CipherDouble::PICK(4, 3), 3);
    assert_eq!(cipher.key().as_ref(), [9]);
    assert_eq!(cipher.block(), [2, 4]);
    assert_eq!(restated.frame(), Frame::<2>);
    verify(&cipher).feed(Frame::<2>).once();
}

#[test]
fn a_fixed_type_may_name_the_traits_constants() {
    #[double(fake, const WORDS = 1, type Block = [u8; Self::BYTES])]
    trait Cipher {
        const WORDS: usize;
        const BYTES: usize = Self::WORDS * 2;
        type Block;
        fn block(&self) -> Self::Block;
    }
    let cipher = CipherDouble::new();
    stub(&cipher).block().returns([1, 2]);

    assert_eq!(cipher.block().len(), CipherDouble::BYTES);
}

#[test]
fn a_fixed_type_may_name_another_fixed_type_in_an_expression() {
    #[double(type Word = u16, type Block = [u8; size_of::<Self::Word>() + Self::Word::BITS as usize])]
    trait Cipher {
        type Word;
        type Block;
        fn block(&self) -> Self::Block;
    }
    let cipher = CipherDouble::new();
    stub(&cipher).block().returns([1; 18]);

    assert_eq!(cipher.block(), [1; 18]);
}

#[test]
fn a_supertraits_fixed_type_follows_the_constant_that_the_subtrait_chooses() {
    #[double(extendable, const BYTES = 2, type Block = [u8; Self::BYTES])]
    trait Cipher {
        const BYTES: usize;
        type Block;
    }
    #[double(extends(Cipher), const BYTES = 3)]
    #[allow(dead_code)]
    trait Wide: Cipher {}

    assert_eq!((size_of::<<WideDouble as Cipher>::Block>(), WideDouble::BYTES), (3, 3));
}

#[test]
fn an_expression_may_come_from_a_macros_fragment() {
    macro_rules! declare {
        ($value:expr, $block:block, $option:meta) => {
            #[double($option, const SIZE = $value * 2)]
            trait Wire {
                const SIZE: usize;
                fn send(&self, bytes: [u8; $value * 2], first: Frame<{ $value }>, second: Frame<$block>);
            }
        };
    }
    declare!(1 + 1, { last(&[3]) }, name = Cable);
    let cable = Cable::new();

    cable.send([1, 2, 3, 4], Frame, Frame);

    verify(&cable).send([1, 2, 3, 4], Frame::<2>, Frame::<3>).once();
    assert_eq!(Cable::SIZE, 4);
}

#[test]
fn a_long_chain_of_operators_is_not_taken_for_nesting() {
    macro_rules! declare {
        ($($bit:literal)*) => {
            #[double(
                const GIVEN = 0 $(| 1 << $bit)*,
                type Mask = [u8; (0_u128 $(| 1 << $bit)*).count_ones() as usize],
            )]
            #[allow(clippy::identity_op, clippy::eq_op, clippy::erasing_op, clippy::nonminimal_bool)]
            trait Flags {
                const ALL: u128 = 0 $(| 1 << $bit)* $(| 1 << $bit)* $(| 1 << $bit)*;
                const ANY: bool = false $(|| last(&[60]) < $bit + 1)* $(|| last(&[60]) < $bit + 1)* $(|| last(&[60]) < $bit + 1)*;
                const GIVEN: u128;
                type Mask;
                fn mask(&self) -> Self::Mask;
                fn bytes(&self) -> [u8; 0 $(| 1 << ($bit / 100))* $(| 1 << ($bit / 100))* $(| 1 << ($bit / 100))*];
                fn frame(&self) -> Frame<{ 0 $(| 1 << ($bit / 100))* $(| 1 << ($bit / 100))* $(| 1 << ($bit / 100))* }>;
            }
        };
    }
    declare!(
        0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37
        38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72
        73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100
    );
    let flags = FlagsDouble::new();
    stub(&flags).mask().returns([0; 101]);
    stub(&flags).bytes().returns([1, 2, 3]);
    stub(&flags).frame().returns(Frame);

    assert_eq!((FlagsDouble::ALL, FlagsDouble::ANY), ((1 << 101) - 1, true));
    assert_eq!(FlagsDouble::GIVEN, FlagsDouble::ALL);
    assert_eq!((flags.mask().len(), flags.bytes(), flags.frame()), (101, [1, 2, 3], Frame::<3>));
}

#[test]
fn a_default_body_of_an_extended_trait_may_define_a_macro() {
    #[double(extendable)]
    trait Adder {
        fn total(&self) -> u8 {
            macro_rules! sum {
                ($($term:expr),*) => { 0 $(+ $term)* };
            }
            sum!(1, 2)
        }
    }
    #[double(extends(Adder))]
    trait Till: Adder {}
    fn total(till: &impl Till) -> u8 {
        till.total()
    }

    assert_eq!(total(&TillDouble::new()), 3);
}
