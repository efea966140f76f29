//! What a method can take.

use crate::shape::{Fact::*, Shape, Tag::*};

/// Raw ones, missing ones, and ones that generated code might want for itself.
#[rustfmt::skip]
pub(crate) const NAMES: &[&str] = &[
    "bed", "crop", "depth", "label", "row", "season", "tool", "weight",
    "r#type", "r#match", "r#async", "_", "_",
    "double", "stub", "this", "call", "answer", "result", "value", "arguments", "arg0", "fake", "f",
];

#[rustfmt::skip]
pub(crate) const ATTRIBUTES: &[Shape] = &[
    ("", &[Weight(36)]),
    ("#[double(opaque)]\n", &[Weight(3), Unless(Skipped)]),
    ("#[double(seen_as = |_seen| -> () {})]\n", &[Unless(Skipped)]),
    ("#[double(seen_as = |seen| -> usize { std::any::type_name_of_val(seen).len() })]\n", &[Unless(Skipped)]),
    ("#[double(seen_as = |_seen| -> crate::vocabulary::Hermit { unimplemented!() })]\n", &[Unless(Skipped)]),
    ("#[double(seen_as = |_seen| -> Option<&'static str> { None })]\n", &[Unless(Skipped)]),
    ("#[double(seen_as = |_seen| -> [u8; {two}] { [0; 2] })]\n", &[Unless(Skipped)]),
    ("#[cfg(not(test))]\n", &[]),
];

/// Parameters that `cfg` removes.
pub(crate) const ABSENT: &[Shape] = &[
    ("#[cfg(test)]\ngone: NoSuchType", &[]),
    ("#[cfg(test)]\ngone: &NoSuchType", &[]),
    ("#[cfg(test)]\ngone: Option<impl NoSuchTrait>", &[]),
];

/// For a method with a default body.
pub(crate) const PATTERNS: &[Shape] = &[
    ("(wide$, long$): (u32, u32)", &[Statement("let _ = (wide$, long$);")]),
    ("(first$, _): (String, Bare)", &[Statement("drop(first$);")]),
    ("[low$, high$]: [u8; 2]", &[Statement("let _ = (low$, high$);")]),
    ("Plain { size: size$, .. }: Plain", &[Statement("let _ = size$;")]),
    ("Plain { label: label$, .. }: &Plain", &[Statement("let _ = label$;")]),
    ("Bare(inner$): Bare", &[Statement("drop(inner$);")]),
    ("Request(text$): Request<'_>", &[Statement("let _ = text$;")]),
    ("&copied$: &u64", &[Statement("let _ = copied$;")]),
    ("mut scale$: u32", &[Statement("scale$ += 1;"), Statement("let _ = scale$;")]),
    ("mut text$: String", &[Statement("text$.clear();")]),
    ("(): ()", &[]),
    ("_ignored$: &str", &[]),
    ("_ignored$: Bare", &[]),
];

#[rustfmt::skip]
pub(crate) const TYPES: &[Shape] = &[
    // By value.
    ("u32", &[Weight(3)]), ("i128", &[]), ("usize", &[]), ("f64", &[]), ("char", &[]), ("bool", &[]),
    ("()", &[Unless(Body)]),
    ("String", &[Weight(2)]), ("PathBuf", &[]), ("Vec<u8>", &[]), ("Vec<String>", &[]), ("[u8; 4]", &[]),
    ("(u8, String)", &[]), ("Option<u32>", &[]), ("Box<str>", &[]), ("Arc<Plain>", &[]),
    ("std::time::Duration", &[]), ("HashMap<String, u8>", &[]), ("Sender<u8>", &[]),
    ("Plain", &[Weight(2)]), ("Bare", &[Weight(2)]), ("Failure", &[]), ("Option<Bare>", &[]),
    ("Vec<Bare>", &[]),
    ("fn(u8) -> u8", &[]), ("&'static str", &[]),
    ("Box<dyn Crop{send}>", &[]), ("Box<dyn Fn(u8) -> u8{send}>", &[]), ("Arc<dyn Crop + Send + Sync>", &[]),
    ("Box<dyn Any + Send>", &[]), ("BoxFuture<'static, u8>", &[]),

    // By reference.
    ("&str", &[Weight(4)]), ("&Path", &[]), ("&[u8]", &[Weight(2)]), ("&[String]", &[]), ("&[Bare]", &[]),
    ("&u64", &[]), ("&Plain", &[Weight(2)]), ("&Bare", &[]), ("&Failure", &[]), ("&Sender<u8>", &[]),
    ("&mut u32", &[]), ("&mut str", &[]), ("&mut [u8]", &[]), ("&mut String", &[]), ("&mut Vec<u8>", &[]),
    ("&mut Plain", &[]), ("&mut Bare", &[]), ("&'_ str", &[]),

    // Not `Send`.
    ("Local", &[Unless(SendFuture)]), ("&Local", &[Unless(SendFuture)]), ("Rc<str>", &[Unless(SendFuture)]),
    ("Hermit", &[Unless(SendFuture)]), ("&Hermit", &[Unless(SendFuture)]),
    ("&mut Hermit", &[Unless(SendFuture)]),
    ("&std::cell::Cell<u8>", &[Unless(SendFuture)]), ("*const u8", &[Unless(SendFuture)]),
    ("*mut Bare", &[Unless(SendFuture)]),

    // Seen as an owned copy.
    ("Option<&str>", &[Weight(2)]), ("Option<&Plain>", &[]), ("Option<&Bare>", &[]), ("Option<&[u8]>", &[]),
    ("Option<&Local>", &[Unless(SendFuture)]), ("&[&str]", &[]), ("&[&Plain]", &[]), ("&[&Bare]", &[]),
    ("Vec<&str>", &[]), ("Vec<&Bare>", &[]), ("Cow<'_, str>", &[]), ("Cow<'_, [u8]>", &[]),
    ("Cow<'static, str>", &[]), ("&Cow<'_, Path>", &[Allow("clippy::ptr_arg")]),

    // With a lifetime inside.
    ("Request<'_>", &[]), ("&Request<'_>", &[]), ("&mut Request<'_>", &[]), ("Request<'static>", &[]),
    ("Cursor<'_>", &[]), ("&mut Cursor<'_>", &[]), ("Option<Request<'_>>", &[]), ("&[Request<'_>]", &[]),
    ("Option<&mut Plain>", &[]), ("(&str, u8)", &[]), ("&[(&str, &str)]", &[]), ("&&str", &[]),
    ("&mut &[u8]", &[]), ("&mut Vec<&str>", &[]), ("Pin<&mut Bare>", &[]), ("Result<&str, &Failure>", &[]),
    ("&mut Context<'_>", &[Unless(SendFuture)]), ("fmt::Arguments<'_>", &[Unless(SendFuture)]),
    ("&mut fmt::Formatter<'_>", &[Unless(SendFuture)]),
    ("Request<'l$>", &[Generic("'l$"), Parameter("beside$: &'l$ str"), Statement("let _ = beside$;")]),
    ("&'l$ mut Request<'m$>", &[Generic("'l$"), Generic("'m$: 'l$")]),

    // Trait objects.
    ("&dyn Crop", &[Unless(SendFuture)]), ("&(dyn Crop + Sync)", &[]), ("&mut (dyn Crop + Send)", &[]),
    ("&dyn Display", &[Unless(SendFuture)]), ("&(dyn fmt::Display + Sync)", &[]),
    ("&dyn Debug", &[Unless(SendFuture)]),
    ("&dyn Any", &[Unless(SendFuture)]), ("&(dyn std::error::Error + 'static)", &[Unless(SendFuture)]),
    ("&dyn Fn(&str) -> bool", &[Unless(SendFuture)]), ("&mut (dyn FnMut(u8) + Send)", &[]),
    ("&mut dyn Write", &[Unless(SendFuture)]), ("&mut dyn Iterator<Item = u8>", &[Unless(SendFuture)]),
    ("Option<&dyn Crop>", &[Unless(SendFuture)]), ("&[&dyn Display]", &[Unless(SendFuture)]),
    ("Box<dyn FnOnce(){send} + '_>", &[Unless(AsyncFn)]), ("fn(&str) -> &str", &[Unless(AsyncFn)]),

    // With an expression inside.
    ("[u8; {two}]", &[Weight(2)]), ("&[Plain; {two}]", &[]), ("Option<&[u8; {two}]>", &[]),
    ("crate::vocabulary::Frame<{{two}}>", &[Weight(2)]), ("&mut crate::vocabulary::Frame<{{two}}>", &[]),
    ("impl Into<[u8; {two}]>{send}", &[]), ("fn([u8; {two}]) -> u8", &[]),
    ("crate::vocabulary::Frame<{ M$ }>", &[Generic("const M$: usize")]),

    // Constants and `Self`.
    ("[u8; M$]", &[Generic("const M$: usize")]), ("&[Plain; M$]", &[Generic("const M$: usize")]),
    ("&Self", &[Unless(SendFuture)]), ("Self", &[Unless(SendFuture), Where("Self: Sized")]),
    ("Box<Self>", &[Unless(SendFuture)]), ("Option<&Self>", &[Unless(SendFuture)]),
];

/// The trait's own parameters and associated types.
#[rustfmt::skip]
pub(crate) const OWN_TYPES: &[Shape] = &[
    ("K", &[Weight(3), Needs(Key)]), ("&K", &[Weight(3), Needs(Key)]), ("&mut K", &[Needs(Key)]),
    ("&[K]", &[Needs(Key)]), ("Option<&K>", &[Needs(Key)]), ("Vec<K>", &[Needs(Key)]),
    ("impl Into<K>{send}", &[Needs(Key)]), ("impl IntoIterator<Item = K>{send}", &[Needs(Key)]),
    ("impl FnMut(&K){send}", &[Needs(Key), Unless(AsyncFn)]), ("impl Borrow<K>{send}", &[Needs(Key)]),
    ("V", &[Weight(3), Needs(Val)]), ("(K, V)", &[Needs(Val)]), ("&mut V", &[Needs(Val)]),
    ("&Q", &[Weight(4), Needs(Unsized)]), ("Option<&Q>", &[Needs(Unsized)]),
    ("impl AsRef<Q>{send}", &[Needs(Unsized)]),
    ("&'x str", &[Weight(3), Needs(Lifetime)]), ("Request<'x>", &[Needs(Lifetime)]),
    ("&mut Cursor<'x>", &[Needs(Lifetime)]),
    ("crate::vocabulary::Frame<{ N }>", &[Weight(2), Needs(Length)]),
    ("[u8; N]", &[Weight(2), Needs(Length)]), ("&[Plain; N]", &[Needs(Length)]),
    ("Self::Item", &[Weight(3), Needs(Item)]), ("&Self::Item", &[Weight(2), Needs(Item)]),
    ("&[Self::Item]", &[Needs(Item)]), ("Option<Self::Item>", &[Needs(Item)]),
    ("impl Iterator<Item = Self::Item>{send}", &[Needs(Item)]),
    ("impl Fn(&Self::Item) -> bool{send}", &[Needs(Item), Unless(AsyncFn)]),
    ("&Self::Text", &[Weight(3), Needs(Text)]),
    ("Self::Cells<'_>", &[Weight(2), Needs(Cells), Unless(Async)]),
    ("Self::Wrapped<u8>", &[Weight(2), Needs(Wrapped), Unless(SendFuture)]),
];

/// How a generic type is passed. It is written as `impl` or as a type parameter, at random.
#[rustfmt::skip]
pub(crate) const PASSINGS: &[Shape] = &[
    ("{}", &[Weight(16)]), ("&{}", &[Weight(4)]), ("&mut {}", &[Weight(4)]),
    ("Option<{}>", &[]), ("Vec<{}>", &[]), ("&[{}]", &[]), ("Option<&{}>", &[]), ("({}, {})", &[]),
];

/// The bounds of a generic type that is passed by reference.
#[rustfmt::skip]
pub(crate) const UNSIZED_BOUNDS: &[Shape] = &[
    ("AsRef<str> + ?Sized", &[]), ("Borrow<str> + ?Sized", &[]), ("Display + ?Sized", &[]),
    ("Debug + ?Sized", &[]),
    ("Iterator<Item = u8> + ?Sized", &[]), ("?Sized + Fn(u8)", &[]), ("FnMut(u8) + ?Sized", &[]),
    ("Read + ?Sized", &[]), ("io::Write + ?Sized", &[]), ("fmt::Write + ?Sized", &[]),
    ("Any + ?Sized", &[]), ("Debug + ?Sized + 'static", &[]), ("Crop + ?Sized", &[]), ("?Sized", &[]),
];

/// The bounds of a generic type, however it is passed.
#[rustfmt::skip]
pub(crate) const BOUNDS: &[Shape] = &[
    ("AsRef<str>", &[]), ("AsRef<Path>", &[]), ("AsRef<[u8]>", &[]), ("AsRef<Bare>", &[]),
    ("AsRef<str> + Debug", &[]),
    ("Borrow<str>", &[]), ("Borrow<Plain>", &[]),
    ("Into<String>", &[Weight(2)]), ("Into<Bare>", &[]), ("Into<Option<u32>>", &[]),
    ("Into<Cow<'static, str>>", &[]),
    ("Into<PathBuf> + Clone", &[]), ("Into<Hermit>", &[Unless(SendFuture)]),
    ("Display", &[Weight(2)]), ("fmt::Display + Debug", &[]), ("Display + 'static", &[]),
    ("IntoIterator<Item = u16>", &[]), ("IntoIterator<Item = Bare>", &[]), ("Iterator<Item = String>", &[]),
    ("Iterator<Item = Local>", &[Unless(SendFuture)]), ("IntoIterator", &[]),
    ("IntoIterator<Item = &'l$ str>", &[Generic("'l$")]),
    ("IntoIterator<Item = U$>", &[Generic("U$: AsRef<str>{send}")]),
    ("Fn()", &[]), ("Fn(u8) -> u8", &[]), ("Fn(&str) -> bool", &[]),
    ("Fn(u8) + Send + Sync + 'static", &[Unless(SendFuture)]),
    ("for<'any> Fn(&'any str) -> &'any str", &[Unless(AsyncFn)]),
    ("FnMut(&str)", &[]), ("FnMut(&mut Plain, usize)", &[]), ("FnMut(Bare) + 'static", &[]),
    ("FnOnce()", &[]), ("FnOnce(Plain) -> StoreResult<()>", &[]), ("FnOnce(u8) + 'static", &[]),
    ("FnOnce() -> U$", &[Generic("U$")]),
    ("Read", &[]), ("io::Read", &[]), ("BufRead", &[]), ("Write", &[]), ("std::io::Write", &[]),
    ("fmt::Write", &[]),
    ("Read + io::Seek", &[]), ("Read + Write", &[]),
    ("Any", &[]), ("Debug + 'static", &[Weight(2)]), ("Clone + PartialEq + 'static", &[]),
    ("Crop + 'static", &[]),
    ("Crop", &[]), ("Debug", &[Weight(2)]), ("Sized", &[]), ("Hash + Eq", &[]), ("Future<Output = u8>", &[]),
];
