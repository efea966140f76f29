//! Signatures that are rare, but legal.

use doubles::*;
use futures::executor::block_on;

#[test]
fn a_type_parameters_bound_can_name_self() {
    #[double(fake)]
    trait Seed: Sized {
        fn grow<T: From<Self> + 'static>(&self) -> T;
        fn feed<T: PartialEq<Self> + 'static>(&self, food: T);
        fn sow<T>(&self, bed: T)
        where
            T: Extend<Self>;
        fn swap<T: Into<Self>>(&self, other: T);
        fn pick<F: Fn(&Self) -> bool>(&self, test: F) -> bool;
    }
    #[derive(Debug, PartialEq)]
    struct Plant(u8);
    impl From<SeedDouble> for Plant {
        fn from(_: SeedDouble) -> Self {
            Self(0)
        }
    }
    impl PartialEq<SeedDouble> for Plant {
        fn eq(&self, _: &SeedDouble) -> bool {
            false
        }
    }
    let seed = SeedDouble::new();
    stub(&seed).grow::<Plant>().returns(Plant(2));
    stub(&seed).pick(any()).answers(|test| test(&SeedDouble::new()));

    seed.feed(Plant(1));
    seed.sow(Vec::new());
    seed.swap(seed.clone());

    assert_eq!(seed.grow::<Plant>(), Plant(2));
    assert!(seed.pick(|_| true));
    verify(&seed).feed::<Plant>(Plant(1)).once();
    verify(&seed).sow(any()).once();
    verify(&seed).swap(any()).once();
}

#[test]
fn a_receiver_can_have_its_type_written_under_async_trait() {
    #[double]
    #[async_trait::async_trait]
    trait Pump: Send + Sync {
        async fn prime(self: &Self) {}
        async fn run(self: &mut Self, litres: u8) {
            let _ = litres;
        }
    }
    let mut pump = PumpDouble::new();

    block_on(pump.prime());
    block_on(pump.run(2));

    assert_eq!(transcript(&pump), "prime()\nrun(litres: 2)\n");
}

#[test]
fn a_future_that_must_be_sync_takes_no_value_until_it_is_polled() {
    #[double]
    #[trait_variant::make(Send + Sync)]
    trait Tickets {
        async fn next(&self, desk: &str, wait: std::time::Duration) -> u8;
        async fn count(&self, seen: std::cell::Cell<u8>) -> u8;
    }
    let tickets = TicketsDouble::new();
    stub(&tickets).next(any(), any()).returns_in_order([1, 2]);
    stub(&tickets).count(any()).answers(|seen| seen.get());

    drop(tickets.next("a", Default::default()));

    assert_eq!(block_on(tickets.next("a", Default::default())), 1);
    assert_eq!(block_on(tickets.count(4.into())), 4);
}

#[test]
fn a_length_or_a_constant_can_be_any_expression() {
    const WIDE: bool = true;
    const fn larger<A, B>() -> usize {
        if size_of::<A>() > size_of::<B>() { size_of::<A>() } else { size_of::<B>() }
    }
    #[double(const SIZE = larger::<u8, u32>(), type Word = [u8; if WIDE { 2 } else { 1 }], extendable)]
    trait Wire<const N: usize> {
        const SIZE: usize;
        type Word;
        fn send(
            &self,
            frame: &[[u8; match WIDE {
                 true => 2,
                 false => 1,
             }]; N],
        ) -> Self::Word;
    }
    #[double(extends(Wire<1>))]
    trait Cable: Wire<1> {}
    fn send(cable: &impl Cable<Word = [u8; 2]>) -> [u8; 2] {
        cable.send(&[[1, 2]])
    }
    let cable = CableDouble::new();
    stub(&cable).send(any()).answers(|frame| frame[0]);

    assert_eq!((send(&cable), CableDouble::SIZE), ([1, 2], 4));
}

#[test]
fn shifts_in_constants_are_not_taken_for_nesting() {
    macro_rules! declare {
        ($($name:ident)*) => {
            #[double]
            trait Flags {
                $(const $name: u32 = 1 << 1 << 1 << 1 << 1 << 1 << 1 << 1 << 1 << 1 << 1 << 1 << 1 << 1;)*
                fn all<T: From<u32>>(&self) -> T {
                    T::from(0 $(| Self::$name)*)
                }
            }
        };
    }
    declare!(A B C D E F G H I);

    assert_eq!(FlagsDouble::new().all::<u32>(), 1 << 13);
}

#[test]
fn a_type_in_an_option_can_be_nested_deeply_with_turbofishes() {
    type Same<T> = T;
    macro_rules! declare {
        ([] $($ty:tt)*) => {
            #[double(type Bucket = $($ty)*)]
            trait Well {
                type Bucket;
                fn raise(&self) -> Self::Bucket;
            }
        };
        ([$_:tt $($more:tt)*] $($ty:tt)*) => {
            declare!([$($more)*] Same::<Same::<Same::<Same::<Same::<Same::<Same::<Same::<$($ty)*> > > > > > > >);
        };
    }
    declare!([1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24] u8);
    let well = WellDouble::new();
    stub(&well).raise().returns(1);

    assert_eq!(well.raise(), 1);
}

#[test]
fn a_type_can_be_nested_deeply() {
    type Same<T> = T;
    macro_rules! declare {
        ([] $($ty:tt)*) => {
            #[double]
            trait Well {
                fn lower(&self, bucket: $($ty)*);
            }
        };
        ([$_:tt $($more:tt)*] $($ty:tt)*) => {
            declare!([$($more)*] Same<Same<Same<Same<Same<Same<Same<Same<Same<Same<$($ty)*> > > > > > > > > >);
        };
    }
    declare!([1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19] u8);
    let well = WellDouble::new();

    well.lower(1);

    verify(&well).lower(1).once();
}

#[test]
fn members_can_come_from_fragments_of_a_macro() {
    macro_rules! declare {
        ($name:ident, $pattern:pat, $ty:ty, $length:expr, $body:block, $member:item) => {
            #[double]
            trait Pieces {
                fn $name(&self, $pattern: $ty, _: [u8; $length]) $body
                $member
            }
        };
    }
    declare!(
        put,
        _count,
        u8,
        if true { 1 } else { 2 },
        {},
        fn get(&self) -> u8 {
            6
        }
    );
    let pieces = PiecesDouble::new();

    pieces.put(pieces.get(), [0]);

    assert_eq!(transcript(&pieces), "put(_count: 6, [0])\n");
}
