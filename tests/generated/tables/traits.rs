//! The parts of a trait other than its methods.

use crate::shape::{Fact::*, Shape, Tag::*};

/// The arguments have all that a double may ask of a type that its commands take.
#[rustfmt::skip]
pub(crate) const GENERICS: &[Shape] = &[
    ("", &[Weight(20)]),
    ("", &[Weight(2), Generic("K"), Argument("String"), Gives(Key), Gives(LocalTypes)]),
    ("", &[Weight(2), Generic("K: Send + Sync"), Argument("u32"), Gives(Key)]),
    ("", &[Generic("K: Clone + Debug + Send + Sync + 'static"), Argument("String"), Gives(Key)]),
    ("", &[Generic("K = String"), Argument("u8"), Gives(Key), Gives(LocalTypes)]),
    ("", &[Generic("K: Eq + Hash"), Generic("V"), Argument("String"), Argument("u8"),
        Gives(Key), Gives(Val), Gives(LocalTypes)]),
    ("", &[Generic("K: Send + Sync"), Generic("V: From<K> + Send + Sync = K"), Argument("u8"),
        Argument("u32"),
        Gives(Key), Gives(Val)]),
    ("", &[Generic("K: IntoIterator"), Where("K::Item: Debug"), Argument("Vec<u8>"),
        Gives(Key), Gives(LocalTypes)]),
    ("", &[Generic("Q: ?Sized"), Argument("str"), Gives(Unsized), Gives(LocalTypes)]),
    ("", &[Generic("K: Borrow<Q> + Send + Sync"), Generic("Q: Sync + ?Sized"), Argument("String"),
        Argument("str"),
        Gives(Key), Gives(Unsized)]),
    ("", &[Generic("'x"), Argument("'static"), Gives(Lifetime)]),
    ("", &[Generic("'x"), Generic("K: 'x"), Argument("'static"), Argument("u8"),
        Gives(Lifetime), Gives(Key), Gives(LocalTypes)]),
    ("", &[Generic("const N: usize"), Argument("3"), Gives(Length)]),
    ("", &[Weight(2), Generic("const N: usize = {{two}}"), Argument("{{two}}"), Gives(Length)]),
    ("", &[Generic("K: Into<[u8; {two}]> + Send + Sync"), Argument("[u8; {two}]"), Gives(Key)]),
    ("", &[Generic("K: AsRef<[u8]> + IntoIterator"), Where("K::Item: Debug"), Argument("Vec<u8>"),
        Gives(Key), Gives(LocalTypes)]),
    ("", &[Generic("const N: usize = 2"), Argument("4"), Gives(Length)]),
    ("", &[Generic("'x"), Generic("const N: usize"), Generic("K: Send + Sync"),
        Argument("'static"), Argument("2"), Argument("char"), Gives(Lifetime), Gives(Length), Gives(Key)]),
];

/// The attributes that rewrite async methods. One lands above or below `#[double]`, at random.
pub(crate) const REWRITERS: &[Shape] = &[
    ("", &[Weight(10), Gives(Native)]),
    ("#[async_trait]", &[Weight(3), Gives(AsyncTrait)]),
    ("#[::async_trait::async_trait]", &[Gives(AsyncTrait)]),
    ("#[async_trait(?Send)]", &[Weight(2), Gives(LocalAsyncTrait)]),
    ("#[trait_variant::make(Send)]", &[Weight(2), Gives(Variant)]),
];

pub(crate) const SAFETY: &[Shape] = &[("", &[Weight(19)]), ("unsafe ", &[Gives(UnsafeTrait)])];

pub(crate) const ATTRIBUTES: &[Shape] = &[
    ("", &[Weight(24)]),
    ("", &[Attribute("#[must_use]")]),
    ("", &[Attribute("#[cfg(not(test))]")]),
    ("", &[Attribute("#[deprecated]"), Unless(Extended), Gives(DeprecatedTrait)]),
    ("", &[Attribute("#[expect(clippy::doc_markdown)]"), Attribute("/// Like snake_case.")]),
];

pub(crate) const SETTINGS: &[Shape] = &[
    ("", &[Weight(14)]),
    ("", &[Weight(2), Setting("managed")]),
    ("", &[Setting("extendable"), Unless(Extended)]),
    ("", &[Setting("crate = ::doubles")]),
];

/// Every row that fits is taken.
pub(crate) const IMPLIED_SETTINGS: &[Shape] = &[
    ("", &[Setting("extendable"), Needs(Extended)]),
    ("", &[Setting("fake"), Needs(Faked), Unless(Extended)]),
];

pub(crate) const SUPERTRAITS: &[Shape] = &[
    ("", &[Weight(14)]),
    ("Send + Sync", &[Weight(4)]),
    ("Send + Sync + 'static", &[]),
    ("Send", &[]),
    ("Sized", &[]),
    ("Clone", &[]),
    ("Debug + Unpin", &[]),
    ("Default", &[]),
    ("Any", &[]),
    ("AsAny", &[Setting("blanket(AsAny)")]),
    ("AsFrame<{{two}}>", &[Unless(Extended), Setting("blanket(AsFrame<{{two}}>)")]),
    ("fmt::Display", &[]),
    ("std::error::Error", &[]),
    ("PartialEq", &[]),
    ("Eq + Hash", &[]),
    ("Clone + Debug + Default + Display + Send + Sync", &[]),
];

/// An ancestor's associated types are all fixed, so that the double's parameters are the trait's own.
#[rustfmt::skip]
pub(crate) const ITEMS: &[Shape] = &[
    ("type Item;", &[Weight(2), Unless(Item), Unless(Extended), Gives(Item), Gives(LocalTypes),
        DoubleArgument("u8"), Binding("Item = u8")]),
    ("type Item: Clone + Send + Sync;", &[Unless(Item), Unless(Extended), Gives(Item),
        DoubleArgument("u8"), Binding("Item = u8")]),
    ("type Item;", &[Unless(Item), Gives(Item), Gives(LocalTypes), Setting("type Item = u8"),
        Binding("Item = u8")]),
    ("type Item: Debug + Send + Sync;", &[Unless(Item), Gives(Item), Setting("type Item = u8"),
        Binding("Item = u8")]),
    ("type Error: std::error::Error;", &[Weight(2), Unless(Error), Unless(Extended), Gives(Error),
        DoubleArgument("std::io::Error"), Binding("Error = std::io::Error")]),
    ("type Error;", &[Unless(Error), Gives(Error), Setting("type Error = crate::vocabulary::Failure")]),
    ("type Text: ?Sized;", &[Unless(Text), Unless(Extended), Gives(Text), Gives(LocalTypes),
        DoubleArgument("str"), Binding("Text = str")]),
    ("type Text: Sync + ?Sized;", &[Unless(Text), Gives(Text), Setting("type Text = str")]),
    ("type Rows: Iterator<Item = Self::Item>;", &[Weight(2), Needs(Item), Unless(Rows), Unless(Extended),
        Gives(Rows),
        DoubleArgument("std::vec::IntoIter<u8>")]),
    ("type Keys: AsRef<[K]>;", &[Weight(2), Needs(Key), Unless(Keys), Gives(Keys),
        Setting("type Keys = Vec<K>")]),
    ("type Cells<'t>: Iterator<Item = &'t u8> where Self: 't;", &[Unless(Cells), Gives(Cells),
        Setting("type Cells<'t> = std::slice::Iter<'t, u8>")]),
    ("type Cells<'t> where Self: 't;", &[Unless(Cells), Gives(Cells), Setting("type Cells<'t> = &'t [u8]")]),
    ("type Wrapped<W>;", &[Unless(Wrapped), Unless(Lifetime), Gives(Wrapped),
        Setting("type Wrapped<W> = Option<W>")]),
    ("const LIMIT: usize;", &[Unless(Limit), Gives(Limit), Setting("const LIMIT = 3")]),
    ("const LIMIT: usize = 8;", &[Unless(Limit), Gives(Limit)]),
    ("const LIMIT: usize = 8;", &[Unless(Limit), Gives(Limit), Setting("const LIMIT = 2 + 3")]),
    ("const LIMIT: usize = N * 2;", &[Weight(2), Needs(Length), Unless(Limit), Gives(Limit)]),
    ("const LIMIT: usize = {two};", &[Unless(Limit), Gives(Limit)]),
    ("const LIMIT: usize;", &[Weight(2), Unless(Limit), Gives(Limit), Setting("const LIMIT = {two}")]),
    ("const LIMIT: usize;", &[Weight(2), Needs(Length), Unless(Limit), Gives(Limit),
        Setting("const LIMIT = N.pow(2) + crate::vocabulary::last(&[1, N, {two}])")]),
    ("const SMALL$: bool;", &[Unless(Extended),
        Setting("const SMALL$ = 1 < crate::vocabulary::last(&[{two}])")]),
    ("const ADD$: fn(u8, u8) -> u8;", &[Unless(Extended),
        Setting("const ADD$ = |own, foreign| own + foreign")]),
    ("type Error;", &[Unless(Error), Gives(Error), Setting("type Error = Result<u8, [u8; {two}]>")]),
    ("const BRAND$: &'static str;", &[Unless(Extended), Setting("const BRAND$ = \"acme\"")]),
    ("#[deprecated]\nconst OLD$: bool;", &[Unless(Extended), Setting("const OLD$ = true")]),
    ("fn ping(&self);", &[Weight(4), Unless(Ping), Gives(Ping)]),
];
