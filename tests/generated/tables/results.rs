//! What a method can return, or its future can give.

use crate::shape::{Fact::*, Shape, Tag::*};

/// One is chosen at random. If none of its rows fits, one of [`OWNED`] stands in.
pub(crate) const TABLES: &[&[Shape]] = &[NOTHING, OWNED, OWNED, BORROWED, OWN_TYPES, GENERIC, IMPL];

const NOTHING: &[Shape] = &[
    ("", &[Weight(10), Gives(Nothing), Value("")]),
    ("()", &[Unless(Async), Gives(Nothing), Value(""), Allow("clippy::unused_unit")]),
    ("!", &[Weight(2), Unless(Output), Gives(Nothing)]),
];

#[rustfmt::skip]
pub(crate) const OWNED: &[Shape] = &[
    ("u32", &[Value("7")]), ("bool", &[Value("true")]), ("String", &[Value("String::new()")]),
    ("&'static str", &[Value("\"text\"")]), ("(u8, String)", &[]), ("[u8; 4]", &[Value("[0; 4]")]),
    ("Plain", &[Value("Plain::default()")]), ("Bare", &[]), ("Local", &[]), ("Hermit", &[]),
    ("[u8; {two}]", &[Weight(2), Value("[0; 2]")]),
    ("Option<crate::vocabulary::Frame<{{two}}>>", &[Value("None"), Gives(Nested)]),
    ("*const u8", &[]),
    ("Option<Plain>", &[Value("None")]), ("Vec<Bare>", &[Value("Vec::new()")]),
    ("Poll<u8>", &[Value("Poll::Pending")]),
    ("std::convert::Infallible", &[]), ("fn(u8) -> u8", &[Gives(Nested)]),
    ("Box<dyn Crop>", &[Gives(Nested)]), ("Arc<dyn Crop + Send + Sync>", &[Gives(Nested)]),
    ("Box<dyn Fn(&str) -> &str>", &[Unless(Async)]), ("Box<dyn Iterator<Item = u8>>", &[Gives(Nested)]),

    ("Result<(), Failure>", &[Weight(3), Value("Ok(())")]), ("Result<(), Hermit>", &[Value("Ok(())")]),
    ("io::Result<()>", &[Value("Ok(())")]), ("StoreResult<()>", &[Value("Ok(())")]),
    ("fmt::Result", &[Value("Ok(())")]), ("Saved", &[Value("Ok(())")]),
    ("Result<Plain, Failure>", &[Weight(3), Value("Err(Failure(String::new()))")]),
    ("Result<Bare, String>", &[]),
    ("io::Result<usize>", &[Value("Ok(0)")]),
    ("StoreResult<Option<Local>>", &[Value("Ok(None)"), Gives(Nested)]),
    ("Result<u8, Box<dyn std::error::Error>>", &[Value("Ok(1)"), Gives(Nested)]),

    ("Self", &[Weight(2), Where("Self: Sized"), Gives(ReturnsSelf)]),
    ("Self", &[Unless(Body), Unless(Async), Gives(ReturnsSelf)]),
    ("Option<Self>", &[Where("Self: Sized"), Value("None")]), ("StoreResult<Self>", &[Where("Self: Sized")]),
    ("Box<Self>", &[]), ("Arc<Self>", &[]),
];

#[rustfmt::skip]
const BORROWED: &[Shape] = &[
    // From the receiver.
    ("{&}str", &[Weight(3), Needs(Borrowed), Unless(Detached), Value("\"text\".trim()")]),
    ("{&}[u8]", &[Needs(Borrowed), Unless(Detached)]),
    ("{&}Bare", &[Needs(Borrowed), Unless(Detached)]),
    ("{&}Hermit", &[Needs(Borrowed), Unless(Detached)]),
    ("{&}dyn Crop", &[Needs(Borrowed), Unless(Detached), Value("&7_u32 as &dyn Crop"), Gives(Nested)]),
    ("{&}Self", &[Needs(Borrowed), Unless(Detached)]),
    ("Option<{&}Plain>", &[Weight(2), Needs(Borrowed), Unless(Detached), Value("None")]),
    ("io::Result<Vec<{&}Plain>>", &[Needs(Borrowed), Unless(Detached), Gives(Nested)]),
    ("({&}str, {&}[u8])", &[Needs(Borrowed), Unless(Detached), Gives(Nested)]),
    ("Cow<{'_}, str>", &[Needs(Borrowed), Unless(Detached)]),
    ("Request<{'_}>", &[Needs(Borrowed), Unless(Detached), Value("Request(\"text\")")]),
    ("std::sync::MutexGuard<{'_}, u8>", &[Needs(Borrowed), Unless(Detached)]),
    ("{&}mut Vec<u8>", &[Weight(2), Needs(Mutable), Unless(Detached)]),
    ("{&}mut Self", &[Needs(Mutable), Unless(Detached)]),
    ("{&}mut dyn Write", &[Needs(Mutable), Unless(Detached), Gives(Nested)]),
    ("Option<{&}mut Bare>", &[Needs(Mutable), Unless(Detached), Value("None")]),
    ("Cursor<{'_}>", &[Needs(Mutable), Unless(Detached)]),
    ("Box<dyn Crop + {'_}>", &[Needs(Borrowed), Unless(Detached), Gives(Nested)]),
    ("Box<dyn Iterator<Item = u8> + {'_}>", &[Needs(Borrowed), Unless(Detached), Gives(Nested)]),
    ("Box<dyn Iterator<Item = {&}Plain> + {'_}>", &[Weight(2), Needs(Borrowed), Unless(Detached),
        Gives(Nested)]),
    ("Box<dyn Iterator<Item = {&}str> + Send + {'_}>", &[Needs(Borrowed), Unless(Detached), Gives(Nested)]),
    ("Pin<Box<dyn Stream<Item = {&}str> + {'_}>>", &[Needs(Borrowed), Unless(Detached), Unless(Boxed)]),

    // From an argument.
    ("&'l$ str", &[Weight(3), Needs(Borrowed), Unless(Bounded), Generic("'l$"),
        Parameter("source$: &'l$ str"),
        Statement("let _ = source$;"), Value("\"text\"")]),
    ("&'l$ mut [u8]", &[Needs(Borrowed), Unless(Async), Generic("'l$"), Parameter("source$: &'l$ mut [u8]"),
        Value("source$")]),
    ("Option<&'l$ str>", &[Needs(Borrowed), Unless(Bounded), Generic("'l$"),
        Parameter("source$: Request<'l$>"),
        Statement("let _ = (source$,);"), Value("None")]),
    ("StoreResult<Request<'l$>>", &[Unless(Bounded), Generic("'l$"), Parameter("one$: &'l$ str"),
        Parameter("other$: &'l$ str"), Statement("let _ = (one$, other$);"), Gives(Nested)]),
    ("&str", &[Weight(3), Unless(Borrowed), Unless(Async), Parameter("source: &str"), Value("source"),
        Gives(SoleParameter)]),
];

/// The trait's own parameters and associated types.
#[rustfmt::skip]
const OWN_TYPES: &[Shape] = &[
    ("K", &[Needs(Key)]), ("Option<K>", &[Needs(Key), Value("None")]),
    ("StoreResult<Vec<K>>", &[Needs(Key), Gives(Nested)]),
    ("{&}K", &[Needs(Key), Needs(Borrowed), Unless(Async)]),
    ("{&}K", &[Needs(Key), Needs(Borrowed), Needs(Async), Unless(Detached), Where("K: 'static")]),
    ("impl Iterator<Item = K>", &[Needs(Key), Unless(Async), Unless(Variant), Value("std::iter::empty()")]),
    ("Option<V>", &[Weight(2), Needs(Val), Value("None")]), ("HashMap<K, V>", &[Needs(Val)]),
    ("{&}Q", &[Needs(Unsized), Needs(Borrowed), Unless(Async)]), ("Box<Q>", &[Needs(Unsized)]),
    ("&'x str", &[Weight(2), Needs(Lifetime)]), ("Request<'x>", &[Needs(Lifetime)]),
    ("[u8; N]", &[Weight(2), Needs(Length), Value("[0; N]")]),
    ("Self::Item", &[Needs(Item)]), ("Option<Self::Item>", &[Needs(Item), Value("None")]),
    ("{&}[Self::Item]", &[Needs(Item), Needs(Borrowed), Unless(Async)]),
    ("Result<(), Self::Error>", &[Weight(2), Needs(Error), Value("Ok(())")]),
    ("Result<Self::Item, Self::Error>", &[Weight(2), Needs(Item), Needs(Error), Gives(Nested)]),
    ("{&}Self::Text", &[Weight(2), Needs(Text), Needs(Borrowed), Unless(Async)]),
    ("Self::Rows", &[Weight(3), Needs(Rows)]), ("Self::Keys", &[Weight(3), Needs(Keys)]),
    ("Self::Cells<{'_}>", &[Weight(3), Needs(Cells), Needs(Borrowed), Unless(Async)]),
    ("Self::Cells<{'_}>", &[Weight(3), Needs(Cells), Needs(Borrowed), Needs(Async), Unless(Detached),
        Unless(Body)]),
    ("Self::Wrapped<String>", &[Weight(2), Needs(Wrapped)]),
    ("Self::Wrapped<R$>", &[Needs(Wrapped), Generic("R$: 'static")]),
];

#[rustfmt::skip]
const GENERIC: &[Shape] = &[
    ("R$", &[Generic("R$: 'static")]),
    ("Option<R$>", &[Weight(2), Generic("R$: 'static"), Value("None")]),
    ("StoreResult<R$>", &[Generic("R$: Any + Send")]),
    ("R$", &[Generic("R$: Clone{send} + 'static"), Parameter("seed$: R$"), Statement("drop(seed$);")]),
    ("Option<{&}R$>", &[Needs(Borrowed), Unless(Detached), Generic("R$: Any"), Value("None")]),
    ("R$", &[Generic("R$: Default"), Value("R$::default()")]),
    ("Vec<R$>", &[Generic("R$"), Value("Vec::new()")]),
    ("Result<R$, R$::Err>", &[Generic("R$: FromStr"), Value("\"text\".parse()")]),
    ("R$", &[Generic("R$"), Parameter("work$: impl FnOnce() -> R${send}"), Statement("drop(work$);")]),
    ("Result<R$, E$>", &[Generic("R$"), Generic("E$: From<Failure>"),
        Generic("F$: FnMut(&mut Plain) -> Result<R$, E$>{send}"), Parameter("work$: F$"),
        Statement("drop(work$);")]),
    ("&'l$ R$", &[Needs(Borrowed), Unless(Async), Generic("'l$"), Generic("R$: ?Sized"),
        Parameter("source$: &'l$ R$"),
        Value("source$")]),
    ("[u8; M$]", &[Generic("const M$: usize"), Value("[0; M$]")]),
];

#[rustfmt::skip]
const IMPL: &[Shape] = &[
    ("impl Iterator<Item = u16>", &[Weight(2), Unless(Boxed), Value("0..3")]),
    ("impl Iterator<Item = Bare> + Send", &[Unless(Boxed), Value("std::iter::empty()")]),
    ("impl Iterator<Item = Local>", &[Unless(Boxed), Unless(Variant), Value("std::iter::empty()")]),
    ("impl Iterator<Item = {&}str>", &[Needs(Borrowed), Unless(Async), Value("std::iter::empty()")]),
    ("impl Iterator<Item = u8> + {'_}", &[Needs(Borrowed), Unless(Async), Value("0..3")]),
    ("impl Iterator<Item = [u8; {two}]>", &[Unless(Boxed), Value("std::iter::empty()")]),
    ("impl Display", &[Unless(Boxed), Value("7")]),
    ("impl fmt::Display + Send + 'static", &[Unless(Boxed), Value("7")]),
    ("impl Debug", &[Unless(Boxed), Value("7")]),
    ("impl Fn(u8) -> u8", &[Unless(Boxed), Value("|number| number")]),
    ("impl FnMut(&str) + Send", &[Unless(Boxed), Value("|_: &str| ()")]),
    ("impl FnOnce() -> String", &[Unless(Boxed), Value("String::new")]),
    ("impl Read", &[Unless(Boxed), Value("io::empty()")]),
    ("impl io::Write + Send", &[Unless(Boxed), Value("io::sink()")]),
    ("impl fmt::Write", &[Unless(Boxed), Value("String::new()")]),
    ("impl Stream<Item = u8>", &[Unless(Boxed), Unless(Body)]),
    ("impl futures_core::Stream<Item = Bare> + Send", &[Unless(Boxed), Unless(Body)]),

    // Any other has a default body or names its type.
    ("impl Clone + Into<u32>", &[Weight(2), Unless(Async), Needs(Body), Value("1_u8")]),
    ("impl Crop", &[Unless(Boxed), Needs(Body), Value("7_u32")]),
    ("Option<impl AsRef<str>>", &[Unless(Async), Needs(Body), Value("Some(\"text\")")]),
    ("impl Copy + Into<u32>", &[Weight(2), Unless(Async), Unless(Body), Unless(Faked), Unless(Skipped),
        Setting("result = u8")]),
    ("impl Crop", &[Unless(Boxed), Unless(Body), Unless(Faked), Unless(Skipped), Setting("result = u32")]),
    ("impl Crop", &[Weight(2), Unless(Boxed), Unless(Body), Unless(Faked), Unless(Skipped),
        Setting("stubbed_as = |grams: u16| u32::from(grams)")]),
    ("Option<impl Iterator<Item = u8>>", &[Unless(Boxed), Unless(Body), Unless(Faked), Unless(Skipped),
        Setting("stubbed_as = |last: u8| Some(0..last)")]),
    ("impl AsRef<[u8]>", &[Unless(Boxed), Unless(Body), Unless(Faked), Unless(Skipped),
        Setting("result = [u8; {two}]")]),
    ("impl ExactSizeIterator<Item = u8>", &[Unless(Async), Unless(Body), Unless(Faked), Unless(Skipped),
        Setting("result = std::vec::IntoIter<u8>")]),
];
