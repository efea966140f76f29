//! The parts of a method other than its parameters and result, in the order they are picked.

use crate::shape::{Fact::*, Shape, Tag::*};

/// There are enough for a trait and two ancestors, which share none.
pub(crate) const NAMES: &[Shape] = &[
    ("load", &[Weight(4)]),
    ("save", &[Weight(4)]),
    ("find", &[Weight(4)]),
    ("send", &[Weight(4)]),
    ("water", &[Weight(4)]),
    ("prune_all", &[Weight(4)]),
    ("r#move", &[Weight(2)]),
    ("r#try", &[]),
    ("r#gen", &[]),
    ("cutBack", &[Attribute("#[expect(non_snake_case)]")]),
    ("digUp", &[Allow("non_snake_case")]),
    // Names that the double or the library has a use for.
    ("new", &[Allow("clippy::new_ret_no_self"), Gives(CalledNew)]),
    ("clone", &[]),
    ("default", &[]),
    ("times", &[]),
    ("dummy", &[]),
    ("statics", &[]),
    ("fake", &[]),
    ("stub", &[]),
    ("verify", &[]),
    ("returns", &[]),
    ("within", &[]),
    ("once", &[]),
];

pub(crate) const BODIES: &[Shape] = &[("", &[Weight(2)]), ("", &[Gives(Body)])];

pub(crate) const SETTINGS: &[Shape] = &[
    ("", &[Weight(12)]),
    ("", &[Weight(3), Setting("command")]),
    ("", &[Setting("query")]),
    ("", &[Setting("skip"), Gives(Skipped)]),
];

/// `'a` is on a parameter too, or Clippy would have it elided.
#[rustfmt::skip]
pub(crate) const RECEIVERS: &[Shape] = &[
    ("", &[Weight(4), Gives(LooksPure)]),
    ("&self", &[Weight(16), Gives(Receiver), Gives(Borrowed), Gives(Callable)]),
    ("&mut self", &[Weight(7), Gives(Receiver), Gives(Borrowed), Gives(Callable), Gives(Mutable)]),
    ("&'a self", &[Weight(3), Gives(Receiver), Gives(Borrowed), Gives(Callable), Gives(NamedBorrow),
        Generic("'a"), Parameter("tied: &'a str"), Statement("let _ = tied;")]),
    ("&'a mut self", &[Gives(Receiver), Gives(Borrowed), Gives(Callable), Gives(NamedBorrow), Gives(Mutable),
        Generic("'a"), Parameter("tied: &'a [u8]"), Statement("let _ = tied;")]),
    ("self: &Self", &[Gives(Receiver), Gives(Borrowed), Gives(Callable),
        Allow("clippy::needless_arbitrary_self_type")]),
    ("self", &[Gives(Receiver), Unless(Body)]),
    ("self", &[Gives(Receiver), Gives(Callable), Where("Self: Sized")]),
    ("mut self", &[Gives(Receiver), Needs(Body), Where("Self: Sized"), Statement("let _ = &mut self;")]),
    ("self: Box<Self>", &[Weight(2), Gives(Receiver), Gives(Callable), Gives(LooksPure)]),
    ("self: Arc<Self>", &[Weight(2), Gives(Receiver), Gives(Callable)]),
    ("self: Rc<Self>", &[Gives(Receiver), Gives(Callable), Gives(LocalReceiver)]),
    ("self: Pin<&mut Self>", &[Weight(2), Gives(Receiver), Gives(Borrowed), Gives(Callable),
        Gives(LooksPure)]),
    ("self: Pin<Box<Self>>", &[Gives(Receiver), Gives(Callable), Gives(LooksPure)]),
    // With a default body, `async_trait` asks these for too little to make the future `Send`.
    ("self: Pin<&Self>", &[Gives(Receiver), Gives(Borrowed), Unless(Body)]),
    ("self: Pin<&Self>", &[Gives(Receiver), Gives(Borrowed), Needs(Body), Gives(LocalReceiver),
        Gives(LooksPure)]),
    ("self: &Arc<Self>", &[Gives(Receiver), Unless(Body), Gives(Borrowed)]),
    ("self: Pin<Arc<Self>>", &[Gives(Receiver), Unless(Body)]),
];

/// Whether and how the result is a future.
#[rustfmt::skip]
pub(crate) const FORMS: &[Shape] = &[
    ("{}", &[Weight(30)]),
    ("{}", &[Weight(4), Needs(Native), Gives(AsyncFn), Gives(Async), Allow("async_fn_in_trait")]),
    ("{}", &[Weight(2), Needs(Native), Gives(AsyncFn), Gives(Async),
        Attribute("#[expect(async_fn_in_trait)]")]),
    ("{}", &[Weight(90), Needs(AsyncTrait), Unless(LocalReceiver),
        Gives(AsyncFn), Gives(Async), Gives(Output), Gives(Boxed), Gives(SendFuture)]),
    ("{}", &[Weight(90), Needs(LocalAsyncTrait), Gives(AsyncFn), Gives(Async), Gives(Output), Gives(Boxed)]),
    // `trait_variant` removes the `async` and leaves the body as it is.
    ("{}", &[Weight(90), Needs(Variant), Unless(LocalReceiver), Value("async { {} }"),
        Gives(AsyncFn), Gives(Async), Gives(Output), Gives(SendFuture)]),

    ("impl Future<Output = {}>", &[Weight(2), Unless(Variant), Value("async { {} }"), Gives(Async),
        Gives(Output)]),
    ("impl Future<Output = {}> + Send", &[Weight(3), Unless(LocalReceiver), Value("async { {} }"),
        Gives(Async), Gives(Output), Gives(SendFuture)]),
    ("impl Future<Output = {}> + Send + {'_}", &[Needs(Borrowed), Unless(LocalReceiver),
        Value("async { {} }"),
        Gives(Async), Gives(Output), Gives(SendFuture), Gives(Bounded)]),
    ("impl std::future::Future<Output = {}> + Send + 'static", &[Unless(LocalReceiver), Value("async { {} }"),
        Gives(Async), Gives(Output), Gives(SendFuture), Gives(Bounded), Gives(Detached)]),

    ("BoxFuture<{'_}, {}>", &[Weight(2), Needs(Borrowed), Unless(LocalReceiver),
        Value("Box::pin(async { {} })"),
        Gives(Async), Gives(Output), Gives(Boxed), Gives(SendFuture), Gives(Bounded)]),
    ("BoxFuture<'static, {}>", &[Unless(LocalReceiver), Value("Box::pin(async { {} })"),
        Gives(Async), Gives(Output), Gives(Boxed), Gives(SendFuture), Gives(Bounded), Gives(Detached)]),
    ("LocalBoxFuture<{'_}, {}>", &[Needs(Borrowed), Value("Box::pin(async { {} })"),
        Gives(Async), Gives(Output), Gives(Boxed), Gives(Bounded)]),
    ("LocalBoxFuture<'l$, {}>", &[Generic("'l$"), Parameter("left$: &'l$ str"), Parameter("right$: &'l$ str"),
        Statement("let _ = (left$, right$);"), Value("Box::pin(async { {} })"),
        Gives(Async), Gives(Output), Gives(Boxed), Gives(Bounded), Gives(Detached)]),
    ("Pin<Box<dyn Future<Output = {}> + Send + {'_}>>", &[Weight(2), Needs(Borrowed), Unless(LocalReceiver),
        Value("Box::pin(async { {} })"), Gives(Spelled),
        Gives(Async), Gives(Output), Gives(Boxed), Gives(SendFuture), Gives(Bounded)]),
    ("Pin<Box<dyn Future<Output = {}> + Send>>", &[Unless(LocalReceiver),
        Value("Box::pin(async { {} })"), Gives(Spelled),
        Gives(Async), Gives(Output), Gives(Boxed), Gives(SendFuture), Gives(Bounded), Gives(Detached)]),
    ("Pin<Box<dyn Future<Output = {}>>>", &[Value("Box::pin(async { {} })"), Gives(Spelled),
        Gives(Async), Gives(Output), Gives(Boxed), Gives(Bounded), Gives(Detached)]),
];

pub(crate) const QUALIFIERS: &[Shape] = &[
    ("", &[Weight(40)]),
    ("unsafe ", &[Weight(2)]),
    ("extern \"C\" ", &[Weight(2), Unless(Async), Gives(Extern)]),
    ("unsafe extern \"C\" ", &[Unless(Async), Gives(Extern)]),
];

/// Every row that fits is taken.
pub(crate) const BEFORE_PARAMETERS: &[Shape] =
    &[("", &[Unless(SendFuture), Gives(TakesOwnTypes)]), ("", &[Unless(LocalTypes), Gives(TakesOwnTypes)])];

/// For a result with no `impl Trait` in it. Those that have one bring their own options.
#[rustfmt::skip]
pub(crate) const CONVERSIONS: &[Shape] = &[
    ("", &[Weight(14)]),
    ("", &[Unless(Skipped), Setting("stubbed_as = |_: [u8; {two}]| unimplemented!()")]),
    ("", &[Unless(Skipped), Setting("stubbed_as = |_: u8| unimplemented!()")]),
    ("", &[Unless(Skipped), Setting("stubbed_as = |text: &'static str| unimplemented!(\"{}\", text)")]),
    ("", &[Unless(Skipped), Setting("stubbed_as = |_: crate::vocabulary::Hermit| unimplemented!()")]),
];

pub(crate) const PREDICATES: &[Shape] = &[
    ("", &[Weight(24)]),
    ("", &[Weight(3), Where("Self: Sized")]),
    ("", &[Where("Self: Send + Sync")]),
    ("", &[Where("Self: Clone")]),
    ("", &[Where("[u8; {two}]: Copy")]),
    ("", &[Unless(Cells), Where("Self: 'static")]),
    ("", &[Weight(3), Needs(Key), Where("K: Ord")]),
    ("", &[Weight(3), Needs(Item), Where("Self::Item: Display")]),
    ("", &[Needs(Key), Where("for<'any> &'any K: Into<String>")]),
    ("", &[Unless(Async), Where("Self: Sized"), Generic("Made: From<Self>")]),
    ("", &[Generic("Marker: 'static"), Statement("let _ = std::any::TypeId::of::<Marker>();")]),
    ("", &[Generic("const FLAG: bool"), Statement("let _ = FLAG;")]),
];

pub(crate) const ATTRIBUTES: &[Shape] = &[
    ("", &[Weight(24)]),
    ("", &[Weight(2), Attribute("#[cfg(not(test))]")]),
    ("", &[Attribute("#[deprecated]")]),
    ("", &[Attribute("#[deprecated(since = \"0.0.0\", note = \"use another\")]")]),
    ("", &[Attribute("#[cfg_attr(not(test), deprecated)]")]),
    ("", &[Weight(2), Unless(Nothing), Attribute("#[must_use = \"it is the point\"]"), Gives(MustUse)]),
    ("", &[Attribute("#[doc(hidden)]")]),
    ("", &[Unless(Async), Unless(Extern), Attribute("#[track_caller]")]),
    ("", &[Needs(Body), Attribute("#[inline]")]),
];

/// What Clippy or the compiler asks of the method as it has turned out. Every row that fits is taken.
#[rustfmt::skip]
pub(crate) const AFTER_PARAMETERS: &[Shape] = &[
    ("", &[Needs(Crowded), Unless(Extern), Unless(Body), Attribute("#[expect(clippy::too_many_arguments)]")]),
    ("", &[Needs(Crowded), Unless(Extern), Needs(Body), Allow("clippy::too_many_arguments")]),
    // The default body of an `async_trait` method is boxed, along with the arguments.
    ("", &[Needs(AsyncFn), Needs(Boxed), Needs(Body), Needs(Key), Where("K: 'static")]),
    ("", &[Needs(AsyncFn), Needs(Boxed), Needs(Body), Needs(Val), Where("V: 'static")]),
    ("", &[Needs(AsyncFn), Needs(Boxed), Needs(Body), Needs(Unsized), Where("Q: 'static")]),
    ("", &[Needs(AsyncFn), Needs(Boxed), Needs(Body), Needs(Item), Where("Self::Item: 'static")]),
    ("", &[Needs(CalledNew), Needs(Receiver), Allow("clippy::wrong_self_convention")]),
    ("", &[Needs(Extern), Needs(Body), Allow("improper_ctypes_definitions")]),
    ("", &[Needs(Spelled), Needs(Nested), Allow("clippy::type_complexity")]),
    ("", &[Needs(Body), Needs(LooksPure), Unless(Nothing), Unless(MustUse),
        Attribute("#[must_use = \"it is the point\"]"), Gives(MustUse)]),
    ("", &[Needs(Body), Needs(LooksPure), Needs(Async), Unless(MustUse),
        Attribute("#[must_use = \"it must be awaited\"]")]),
    ("", &[Needs(ReturnsSelf), Unless(Async), Unless(MustUse), Attribute("#[must_use]")]),
];

/// What a default body does besides using its parameters.
pub(crate) const STATEMENTS: &[Shape] = &[
    ("", &[Statement("let _ = std::any::type_name::<Self>();")]),
    ("", &[Needs(Receiver), Statement("let _ = &self;")]),
    ("", &[Weight(6), Needs(Ping), Needs(Callable), Statement("self.ping();")]),
    ("", &[Weight(6), Needs(Limit), Statement("let _ = Self::LIMIT;")]),
];

/// A method of the same name that `cfg` removes.
pub(crate) const ABSENT: &str = "/// Another.\n#[cfg(test)]\nfn {}(&self, gone: NoSuchType) -> NoSuchType;";
