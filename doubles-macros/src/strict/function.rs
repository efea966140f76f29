//! Wrapping a function's body in a call to the runtime, which runs the body and then checks the test's
//! doubles for faults, such as an unverified command.
//!
//! The parameters move into the wrapped body, so that they and the locals are dropped before that check.

use proc_macro::{Delimiter, Span, TokenStream, TokenTree};

use super::item::Item;
use super::options::Options;
use super::parameters::move_into_body;
use super::threads;
use super::tokens::{
    after_prologue, braces, call, code, concat, located, outside_angles, private, split_inner_attributes,
};
use crate::bare::{as_group, group, is_ident, is_punct};

/// Makes a function strict.
///
/// ```text
/// fn name(a: A) -> R { body }
/// ```
///
/// becomes
///
/// ```text
/// fn name(a: A) -> R {
///     strict(
///         Strictness::Full,
///         Box::new(move || -> R { let (a,) = (a,); match () { () => { body } } }),
///         |__result| ResultProbe(__result).__is_err(),
///     )
/// }
/// ```
pub(super) fn wrap(function: &mut Item, options: &Options) {
    let root = &options.root;
    let [header @ .., TokenTree::Group(body)] = &*function.tokens else { return };
    let Some(signature) = Signature::read(header) else { return };
    let body_span = body.span();
    let runner = Runner::of(function, &signature);

    let (inner_attributes, mut statements) = split_inner_attributes(body);
    let mut prologue = threads::follow(&mut statements, body_span, root);
    let user_block = group(Delimiter::Brace, TokenStream::from_iter(statements), body_span);

    prologue.extend([move_into_body(&mut function.tokens[signature.parameters_at])]);
    if let (Runner::Async, ResultType::Nameable(result)) = (runner, &signature.result) {
        prologue.extend([result_type_hint(result, root)]);
    }
    let block = after_prologue(prologue, user_block.into());

    let new_body = concat([inner_attributes, call_runner(runner, &signature, block, options)]);
    function.tokens.pop();
    function.tokens.push(group(Delimiter::Brace, new_body, body_span));
}

/// What `#[strict]` needs to know of a function's signature in order to wrap the function's body.
struct Signature {
    /// The span of the function's name. A strict test's failure, such as an unverified command, is reported
    /// there.
    name_span: Span,
    is_async: bool,
    /// The position, among the function's tokens, of the parentheses around its parameters.
    parameters_at: usize,
    result: ResultType,
}

impl Signature {
    /// `header` is the tokens of a function between its attributes and its body.
    fn read(header: &[TokenTree]) -> Option<Self> {
        let fn_at = header.iter().position(|token| is_ident(token, "fn"))?;
        // Parentheses inside the generics, as in `<F: Fn(u8)>`, are not the parameters.
        let is_outside_angles = outside_angles(header);
        let parameters_at = (fn_at..header.len())
            .find(|&at| is_outside_angles[at] && as_group(&header[at], Delimiter::Parenthesis).is_some())?;
        Some(Self {
            name_span: header[fn_at + 1].span(),
            is_async: header[..fn_at].iter().any(|word| is_ident(word, "async")),
            parameters_at,
            result: ResultType::read(&header[parameters_at + 1..]),
        })
    }
}

/// What a function declares after `->`.
enum ResultType {
    /// The function has no `->`.
    Omitted,
    /// `!`, which cannot be written as the type of a local.
    Never,
    /// A type with an `impl Trait` in it, which cannot be written for a local or a closure.
    Opaque,
    /// A result type that generated code can write again, for a closure or a local: anything but `!` or a
    /// type with `impl Trait`.
    Nameable(TokenStream),
}

impl ResultType {
    fn read(after_parameters: &[TokenTree]) -> Self {
        let after_arrow = match after_parameters {
            [minus, _, rest @ ..] if is_punct(minus, '-') => rest,
            _ => return Self::Omitted,
        };
        let end = after_arrow.iter().position(|token| is_ident(token, "where")).unwrap_or(after_arrow.len());
        match &after_arrow[..end] {
            [] => Self::Omitted,
            [only] if is_punct(only, '!') => Self::Never,
            tokens if tokens.iter().any(has_impl) => Self::Opaque,
            tokens => Self::Nameable(tokens.iter().cloned().collect()),
        }
    }
}

/// Whether a token is the keyword `impl`, or a group with that keyword anywhere inside.
fn has_impl(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) => group.stream().into_iter().any(|inner| has_impl(&inner)),
        _ => is_ident(token, "impl"),
    }
}

/// Which of the runtime's functions runs the body of a strict function.
#[derive(Clone, Copy)]
enum Runner {
    Plain,
    ShouldPanic,
    Async,
}

impl Runner {
    fn of(function: &Item, signature: &Signature) -> Self {
        if signature.is_async {
            Self::Async
        } else if function.has_attribute(|name| name == "should_panic") {
            Self::ShouldPanic
        } else {
            Self::Plain
        }
    }

    fn function_name(self) -> &'static str {
        match self {
            Self::Plain => "strict",
            Self::ShouldPanic => "strict_should_panic",
            Self::Async => "strict_async",
        }
    }
}

/// The call that hands the function's body, `block`, to the runtime to be run as a strict test. It has one of
/// these forms, followed by a `;` if the function declares no result:
///
/// ```text
/// strict(strictness, Box::new(move || block), is_err)
/// strict_should_panic(strictness, Box::new(move || block))
/// strict_async(strictness, async move block, is_err).await
/// ```
fn call_runner(runner: Runner, signature: &Signature, block: TokenStream, options: &Options) -> TokenStream {
    let Options { root, strictness } = options;
    let result = &signature.result;
    let arguments = match runner {
        Runner::Plain => concat([boxed_closure(block, result, root), code(","), is_err(result, root)]),
        Runner::ShouldPanic => boxed_closure(block, result, root),
        Runner::Async => concat([code("async move"), block, code(","), is_err(result, root)]),
    };

    let arguments = concat([private(root, "Strictness::"), strictness.clone(), code(","), arguments]);

    // The runtime's functions that run a strict test are `#[track_caller]`. Giving the call the span of the
    // test's name makes a failure point at that name.
    let span = signature.name_span;
    let mut tokens = located(private(root, runner.function_name()), span);
    tokens.extend([group(Delimiter::Parenthesis, arguments, span)]);
    if signature.is_async {
        tokens.extend([located(code(".await"), span)]);
    }
    if let ResultType::Omitted = result {
        tokens.extend([code(";")]);
    }
    tokens
}

/// Wraps a function's body as `Box::new(move || -> R block)`. The `-> R` is left out if the function declares
/// no result, or one that a closure cannot declare.
fn boxed_closure(block: TokenStream, result: &ResultType, root: &TokenStream) -> TokenStream {
    let closure = match result {
        ResultType::Nameable(result) => concat([code("move || ->"), result.clone(), block]),
        ResultType::Omitted | ResultType::Never | ResultType::Opaque => concat([code("move ||"), block]),
    };
    call(private(root, "Box::new"), closure)
}

/// The code of a function that tells whether a test's result is an `Err`. The runtime needs that, since such
/// a test has already failed and must not be failed again. For most types the code is
/// `|__result| ResultProbe(__result).__is_err()`, which gives false for anything but a `Result`.
fn is_err(result: &ResultType, root: &TokenStream) -> TokenStream {
    match result {
        ResultType::Omitted => private(root, "is_never_err"),
        ResultType::Never => code("|_| false"),
        ResultType::Opaque | ResultType::Nameable(_) => {
            concat([code("|__result|"), private(root, "ResultProbe(__result).__is_err()")])
        }
    }
}

/// A statement that never runs, but tells rustc that the enclosing async block's result has the type `R`:
/// `if false { let __result: R = never(); return __result; }`
///
/// An async block has no place to declare its type, which `?` and coercions need to know from the start.
fn result_type_hint(result: &TokenStream, root: &TokenStream) -> TokenStream {
    let binding = concat([code("let __result:"), result.clone(), code("="), private(root, "never();")]);
    concat([code("if false"), braces(concat([binding, code("return __result;")]))])
}
