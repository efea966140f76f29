//! The language that the tables are written in.

/// One row of a table: a piece of Rust, with when it may be used and what comes with it.
///
/// These stand for something else, in the text and in the tags:
///
/// | Written | Becomes |
/// | --- | --- |
/// | `$` | a number that is new each time the row is picked, as in `T$` |
/// | `{send}`, `{sync}` | ` + Send`, ` + Sync` if the method's future must be `Send`, or else nothing |
/// | `{&}`, `{'_}` | the receiver's borrow: `&` and `'_`, or `&'a ` and `'a` if it has a name |
/// | `{two}` | one of the expressions in `tables::expressions`, all of which come to 2 |
/// | `{{two}}` | such an expression in braces, as a constant argument needs |
/// | `{}` | whatever the row wraps |
pub(crate) type Shape = (&'static str, &'static [Tag]);

#[derive(Clone, Copy)]
pub(crate) enum Tag {
    /// How often the row is picked, against 1 for a row that does not say.
    Weight(u32),
    /// The row fits only where this holds.
    Needs(Fact),
    /// The row fits only where this does not hold.
    Unless(Fact),
    /// This holds for the rows picked later.
    Gives(Fact),
    /// A generic parameter. Its bounds go inline or in the `where` clause, at random.
    Generic(&'static str),
    Where(&'static str),
    /// A further parameter of the method.
    Parameter(&'static str),
    Attribute(&'static str),
    /// A lint that the row sets off without `#[double]`. It is allowed on that method or trait alone.
    Allow(&'static str),
    /// An option for `#[double(…)]`.
    Setting(&'static str),
    /// A statement for the default body, if there is one.
    Statement(&'static str),
    /// What the default body ends with, if there is one.
    Value(&'static str),
    /// A generic argument for the trait, and so for its double.
    Argument(&'static str),
    /// A further generic argument for the double, which stands for an associated type.
    DoubleArgument(&'static str),
    /// What an associated type must turn out to be.
    Binding(&'static str),
}

/// What is known of the trait or method so far.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fact {
    /// The trait, or one that extends it, has the option `fake`.
    Faked,
    /// Another trait extends this one.
    Extended,
    UnsafeTrait,
    DeprecatedTrait,
    /// Under `#[async_trait]`.
    AsyncTrait,
    /// Under `#[async_trait(?Send)]`.
    LocalAsyncTrait,
    /// Under `#[trait_variant::make(Send)]`.
    Variant,
    /// Under none of those three.
    Native,

    /// The trait has the parameter `K`.
    Key,
    /// The trait has the parameter `V`.
    Val,
    /// The trait has the parameter `Q: ?Sized`.
    Unsized,
    /// The trait has the parameter `'x`.
    Lifetime,
    /// The trait has the parameter `const N: usize`.
    Length,
    /// The trait has `type Item`. The next seven are named after their item in the same way.
    Item,
    Error,
    Text,
    Rows,
    Keys,
    Cells,
    Wrapped,
    Limit,
    /// A type parameter or associated type is not known to be `Send` and `Sync`.
    LocalTypes,
    /// The trait has `fn ping(&self)`, for default bodies to call.
    Ping,

    CalledNew,
    /// The method has a default body.
    Body,
    Skipped,
    Receiver,
    /// The receiver is `&self` or `&mut self`, or derefs to one.
    Callable,
    /// The receiver is a borrow, so the result can be one.
    Borrowed,
    /// The receiver's borrow is called `'a`.
    NamedBorrow,
    Mutable,
    /// Clippy sees no way to have an effect through the receiver, so it wants the result used.
    LooksPure,
    /// A future that holds the receiver cannot be `Send`.
    LocalReceiver,
    AsyncFn,
    /// The result is a future, in any spelling.
    Async,
    /// The future must be `Send`, so the arguments must be.
    SendFuture,
    /// The result ends up after `Output =`, where `!` is not stable.
    Output,
    /// The future is a `dyn`, so its output cannot be an `impl`.
    Boxed,
    /// The future's type is written out in full, with no alias.
    Spelled,
    /// The future has a lifetime of its own, which the arguments need not outlive.
    Bounded,
    /// The future may outlive the receiver's borrow.
    Detached,
    /// The trait's type parameters and associated types can be taken as arguments.
    TakesOwnTypes,
    Extern,
    /// The result is `()` or `!`.
    Nothing,
    ReturnsSelf,
    /// The result is a type that Clippy finds too complex once it is inside a spelled-out future.
    Nested,
    /// The result borrows by elision from the only parameter, so there can be no other.
    SoleParameter,
    /// The method has more parameters than Clippy likes.
    Crowded,
    MustUse,
}

pub(crate) fn weight((_, tags): &Shape) -> u32 {
    tags.iter().find_map(|tag| if let Tag::Weight(weight) = tag { Some(*weight) } else { None }).unwrap_or(1)
}
