//! Traits with parameters, associated types and associated constants.

use std::rc::Rc;

use doubles::*;

use crate::failure::on_another_thread;

#[double]
trait Cache<K: Eq, V = u32> {
    fn get(&self, key: &K) -> Option<V>;
    fn put(&mut self, key: K, value: V);
    fn evict(&mut self, key: &K);
}

#[test]
fn a_generic_trait_is_stubbed_like_a_plain_one() {
    let cache = CacheDouble::<String, char>::new();

    stub(&cache).get("a").returns(Some('x'));

    assert_eq!([cache.get(&"a".to_owned()), cache.get(&"a".to_owned())], [Some('x'); 2]);
}

#[test]
fn generic_arguments_are_kept_printed_and_cross_threads() {
    let cache = CacheDouble::<String>::new();

    on_another_thread(|| {
        cache.clone().put("a".to_owned(), 1);
        cache.clone().evict(&"a".to_owned());
    });

    verify(&cache).put("a", 1).once();
    verify(&cache).evict("a").once();
    assert_eq!(transcript(&cache), "put(key: \"a\", value: 1)\nevict(key: \"a\")\n");
}

#[test]
fn a_parameter_may_be_unsized() {
    #[double]
    trait Sink<T: ?Sized> {
        fn write(&self, item: &T);
    }
    let sink = SinkDouble::<str>::new();

    sink.write("a");

    verify(&sink).write("a").once();
}

#[test]
fn nothing_is_asked_of_a_type_that_only_queries_and_opaque_parameters_take() {
    #[double]
    trait Pool<T> {
        fn size_of(&self, item: &T) -> u8;
        fn give(&self, #[double(opaque)] item: T);
    }
    struct Bare(Rc<u8>);
    let pool = PoolDouble::<Bare>::new();
    stub(&pool).size_of(any()).answers(|item| *item.0);

    pool.give(Bare(Rc::new(pool.size_of(&Bare(Rc::new(1))))));

    verify(&pool).give(any()).once();
}

#[test]
fn a_trait_may_have_a_lifetime_parameter() {
    #[double]
    trait Parser<'input> {
        fn feed(&mut self, text: &'input str);
        fn rest(&self) -> &'input str;
    }
    fn parse<'input>(parser: &mut impl Parser<'input>, text: &'input str) -> &'input str {
        parser.feed(text);
        parser.rest()
    }
    let mut parser = ParserDouble::new();
    stub(&parser).rest().returns("b");

    assert_eq!(parse(&mut parser, "ab"), "b");

    verify(&parser).feed("ab").once();
}

#[test]
fn associated_types_follow_the_parameters_in_the_order_declared() {
    #[double]
    trait Repository<Id>
    where
        Id: Copy,
    {
        type Item;
        type Error: std::error::Error;
        fn find(&self, id: Id) -> Result<Self::Item, Self::Error>;
        fn add(&self, item: &Self::Item) -> Result<(), Self::Error>;
    }
    let repository = RepositoryDouble::<u8, char, std::io::Error>::new();
    stub(&repository).find(1).returns(Ok('x'));

    repository.add(&repository.find(1).unwrap()).unwrap();

    verify(&repository).add('x').once();
}

#[test]
fn a_fixed_associated_type_is_not_a_parameter() {
    #[double(type Input = String)]
    trait Codec {
        type Input;
        type Output;
        fn encode(&mut self, input: <Self as Codec>::Input) -> Self::Output;
    }
    let mut codec = CodecDouble::<usize>::new();
    stub(&codec).encode(any()).answers(|input| input.len());

    assert_eq!(codec.encode("four".to_owned()), 4);

    verify(&codec).encode("four").once();
}

#[test]
fn a_generic_associated_type_can_be_fixed() {
    #[double(type Cells<'t> = std::slice::Iter<'t, u8>)]
    trait Tray {
        type Cells<'t>: Iterator<Item = &'t u8>
        where
            Self: 't;
        fn cells(&self) -> Self::Cells<'_>;
    }
    let tray = TrayDouble::new();

    stub(&tray).cells().returns([4, 5].iter());

    assert_eq!(tray.cells().sum::<u8>(), 9);
}

#[test]
fn constants_are_fixed_by_an_option_or_keep_their_default() {
    #[double(const BRAND = "acme", const DEPTH = 9)]
    trait Tray<const ROWS: usize> {
        const BRAND: &'static str;
        const DEPTH: u8 = 1;
        const CELLS: usize = ROWS * 2;
        fn doses(&self) -> [u8; ROWS];
    }
    let tray = TrayDouble::<2>::new();

    stub(&tray).doses().returns([1, 2]);

    assert_eq!(tray.doses(), [1, 2]);
    assert_eq!((TrayDouble::<2>::BRAND, TrayDouble::<2>::DEPTH, TrayDouble::<2>::CELLS), ("acme", 9, 4));
}
