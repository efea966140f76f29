//! Associated types that come from a bound, such as `K::Out`, once the double has a concrete type for `K`.
#![allow(dead_code, reason = "a subtrait here is only there to extend its supertrait")]

use doubles::*;

trait Tagged {}

trait Decoded {
    type Out;
}

impl Tagged for u8 {}

impl Decoded for u8 {
    type Out = char;
}

#[test]
fn a_type_is_found_in_any_bound_of_a_supertraits_parameter() {
    #[double(extendable)]
    trait Source<A: Tagged + Decoded, B: Decoded + Tagged, C: Tagged, D>
    where
        C: Decoded,
        D: Tagged,
        D: Clone + Decoded,
        A::Out: Copy,
    {
        fn next(&self) -> (A::Out, B::Out, C::Out, D::Out);
        fn push(&self, value: A::Out, earlier: &C::Out);
    }
    #[double(extends(Source<u8, u8, u8, u8>))]
    trait Console: Source<u8, u8, u8, u8> {}
    let console = ConsoleDouble::new();
    stub(&console).next().returns(('a', 'b', 'c', 'd'));

    console.push(console.next().3, &'z');

    verify(&console).push('d', 'z').once();
}

#[test]
fn a_type_is_found_when_the_argument_is_the_subtraits_own_parameter() {
    #[double(extendable)]
    trait Sink<K: Tagged + Decoded> {
        fn push(&self, value: &K::Out);
    }
    #[double(extends(Sink<T>))]
    trait Console<T: Tagged + Decoded>: Sink<T> {}
    let console = ConsoleDouble::<u8>::new();

    console.push(&'a');

    verify(&console).push('a').once();
}

#[test]
fn a_type_is_found_in_the_supertrait_of_a_bound() {
    #[double(extendable)]
    trait Tail<I: DoubleEndedIterator, F: Fn(u8) -> u8> {
        fn last(&self) -> (I::Item, F::Output);
    }
    #[double(extends(Tail<std::ops::Range<u16>, fn(u8) -> u8>))]
    trait Log: Tail<std::ops::Range<u16>, fn(u8) -> u8> {}
    let log = LogDouble::new();
    stub(&log).last().returns((300, 1));

    assert_eq!(log.last(), (300, 1));
}

#[test]
fn the_bounds_may_name_other_parameters_and_each_other() {
    trait Fits<'a, T: ?Sized, const N: usize> {}
    impl<T: ?Sized, const N: usize> Fits<'_, T, N> for Vec<u8> {}
    #[double(extendable)]
    trait Batch<'a, J: Tagged + Decoded, K, const N: usize>
    where
        K: Fits<'a, J::Out, N> + Fits<'a, [Self::Row], N> + Extend<K::Item> + IntoIterator,
    {
        type Row;
        fn first(&self) -> K::Item;
    }
    #[double(extends(Batch<'static, u8, Vec<u8>, 2>), type Row = bool)]
    trait Queue: Batch<'static, u8, Vec<u8>, 2> {}
    let queue = QueueDouble::new();
    stub(&queue).first().returns(7);

    assert_eq!(queue.first(), 7);
}

#[test]
fn a_generic_associated_type_is_found_in_a_later_bound() {
    trait Viewed {
        type View<'a, T>;
    }
    impl Viewed for u8 {
        type View<'a, T> = Option<T>;
    }
    #[double(extendable)]
    trait Window<K: Tagged + Viewed> {
        fn view(&self) -> K::View<'static, Vec<K>>;
    }
    #[double(extends(Window<u8>))]
    trait Screen: Window<u8> {}
    let screen = ScreenDouble::new();
    stub(&screen).view().returns(Some(vec![1]));

    assert_eq!(screen.view(), Some(vec![1]));
}

#[test]
fn a_type_is_found_from_a_supertraits_options_and_default_bodies() {
    #[double(extendable, type Line = Vec<K::Out>, const WIDTH = size_of::<K::Out>())]
    trait Source<K: Tagged + Decoded<Out: Clone>> {
        type Line;
        const WIDTH: usize;
        #[double(stubbed_as = |value: K::Out| Some(value))]
        fn next(&self) -> Option<K::Out>;
        fn twice(&self) -> [Option<K::Out>; 2] {
            [self.next(), self.next()]
        }
        fn line(&self) -> Self::Line;
    }
    #[double(extends(Source<u8>))]
    trait Console: Source<u8> {}
    let console = ConsoleDouble::new();
    stub(&console).next().returns('a');
    stub(&console).line().returns(vec!['b']);

    assert_eq!(console.twice(), [Some('a'); 2]);
    assert_eq!(console.line(), ['b']);
    assert_eq!(ConsoleDouble::WIDTH, 4);
}

#[test]
fn a_type_is_found_in_any_bound_that_a_method_puts_on_self() {
    #[double]
    trait Feed: Decoded {
        fn peek(&self) -> Option<Self::Item>
        where
            Self: Tagged + Iterator;
        fn pair(&self) -> (Self::Item, Self::Out)
        where
            Self: Iterator,
            Self: Tagged;
    }
    impl Tagged for FeedDouble {}
    impl Decoded for FeedDouble {
        type Out = char;
    }
    impl Iterator for FeedDouble {
        type Item = u8;
        fn next(&mut self) -> Option<u8> {
            None
        }
    }
    let feed = FeedDouble::new();
    stub(&feed).peek().returns(Some(3));
    stub(&feed).pair().returns((4, 'a'));

    assert_eq!(feed.peek(), Some(3));
    assert_eq!(feed.pair(), (4, 'a'));
}

#[test]
fn a_type_is_told_from_a_constant_by_its_place_and_not_by_its_case() {
    #[allow(non_upper_case_globals)]
    trait Port {
        type IO;
        const Lanes: usize;
    }
    impl Port for u8 {
        type IO = u16;
        const Lanes: usize = 3;
    }
    #[double(extendable, const WIDTH = size_of::<K::IO>() * K::Lanes)]
    trait Bus<K: Tagged + Port> {
        const WIDTH: usize;
        #[double(stubbed_as = |value: K::IO| Some(value))]
        fn read(&self) -> Option<K::IO>;
    }
    #[double(extends(Bus<u8>))]
    trait Board: Bus<u8> {}
    let board = BoardDouble::new();
    stub(&board).read().returns(300);

    assert_eq!(board.read(), Some(300));
    assert_eq!(BoardDouble::WIDTH, 6);
}

#[test]
fn a_type_is_found_from_a_macros_input_and_from_a_supertraits_result_option() {
    macro_rules! list {
        ($item:ty) => { Vec<$item> };
    }
    #[double(extendable)]
    trait Source<K: Tagged + Decoded> {
        fn line(&self) -> list!(K::Out);
        #[double(result = Vec<(K, K::Out)>)]
        fn table(&self) -> impl AsRef<[(K, K::Out)]>;
    }
    #[double(extends(Source<u8>))]
    trait Console: Source<u8> {}
    let console = ConsoleDouble::new();
    stub(&console).line().returns(vec!['a']);
    stub(&console).table().returns(vec![(1, 'b')]);

    assert_eq!(console.line(), ['a']);
    assert_eq!(console.table().as_ref(), [(1, 'b')]);
}

#[test]
fn a_supertraits_argument_may_be_the_subtraits_associated_type() {
    #[double(extendable)]
    trait Source<K: Tagged + Decoded> {
        fn decode(&self, key: K) -> K::Out;
    }
    #[double(extends(Source<Self::Key>))]
    trait Console: Source<Self::Key> {
        type Key: Tagged + Decoded;
    }
    let console = ConsoleDouble::<u8>::new();
    stub(&console).decode(1).returns('a');

    assert_eq!(console.decode(1), 'a');
}

#[test]
fn a_type_is_found_in_any_bound_that_the_trait_puts_on_self() {
    #[double]
    trait Feed: Tagged + Decoded
    where
        Self: Send + Iterator,
    {
        fn pair(&self) -> (Self::Item, Self::Out);
    }
    impl Tagged for FeedDouble {}
    impl Decoded for FeedDouble {
        type Out = char;
    }
    impl Iterator for FeedDouble {
        type Item = u8;
        fn next(&mut self) -> Option<u8> {
            None
        }
    }
    let feed = FeedDouble::new();
    stub(&feed).pair().returns((4, 'a'));

    assert_eq!(feed.pair(), (4, 'a'));
}

#[test]
fn a_later_bound_with_a_lifetime_or_a_methods_parameter_leaves_the_type_stubbable() {
    trait Reads<T> {}
    impl<T> Reads<T> for u8 {}
    #[double(extendable)]
    trait Source<'a, K: Decoded + Reads<&'a str>> {
        fn push(&self, value: K::Out);
        fn parse<V>(&self, input: V) -> K::Out
        where
            K: Reads<V>;
    }
    #[double(extends(Source<'a, u8>))]
    trait Console<'a>: Source<'a, u8> {}
    let console = ConsoleDouble::new();
    stub(&console).parse(any()).returns('a');

    console.push(console.parse("97"));

    verify(&console).push('a').once();
}

#[test]
fn a_type_is_found_in_a_later_bound_whose_lifetime_is_static() {
    trait Parsed<'a> {
        type Error;
    }
    impl Parsed<'_> for u8 {
        type Error = bool;
    }
    #[double(extendable)]
    trait Source<'a, K: Tagged + Parsed<'a>> {
        fn error(&self) -> K::Error;
    }
    #[double(extends(Source<'static, u8>))]
    trait Console: Source<'static, u8> {}
    let console = ConsoleDouble::new();
    stub(&console).error().returns(true);

    assert!(console.error());
}

#[test]
#[deny(deprecated)]
fn a_projection_may_be_configured_out_or_deprecated() {
    trait Legacy {
        #[deprecated]
        type Code;
    }
    #[allow(deprecated)]
    impl Legacy for u8 {
        type Code = u16;
    }
    #[double(extendable)]
    trait Source<K: Legacy> {
        #[cfg(any())]
        fn peek(&self) -> Self::Item
        where
            Self: absent::Stream;
        #[allow(deprecated)]
        fn code(&self, #[cfg(any())] hint: K::Absent) -> K::Code;
    }
    #[double(extends(Source<u8>))]
    trait Console: Source<u8> {}
    let console = ConsoleDouble::new();
    stub(&console).code().returns(404);

    assert_eq!(console.code(), 404);
}
