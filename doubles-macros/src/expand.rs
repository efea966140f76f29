//! Drives `#[double]`, from its input to the code that follows the user's trait.
//!
//! Most traits take one expansion. A trait takes more if the macro needs the source of its supertraits
//! (`#[double(extends(…))]`), or must know whether a `#[cfg]` on a parameter or an associated type holds.
//! [`next_step`] then emits a macro call that fetches what is missing, and that call leads to [`resume`].

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::Error;

use crate::ancestry::{self, Declaration};
use crate::model::{self, Source};
use crate::options::{Errors, TraitOptions};
use crate::syntax::cfg::{Conditions, Configuration};
use crate::syntax::item::Trait;
use crate::{emit, portable};

pub(crate) struct Expansion {
    /// Whether the user's trait stays in the output. Under `#[double(foreign = …)]` it does not, as it only
    /// restates another crate's trait.
    pub(crate) keeps_item: bool,
    /// The generated double and any compile errors. If the macro must first fetch something, such as the
    /// source of a supertrait, this is the macro call that fetches it and then generates the double.
    pub(crate) tokens: TokenStream,
}

pub(crate) fn attribute(options: TokenStream, item: TokenStream) -> Expansion {
    let declaration = Declaration { options, item };
    let (source, errors) = match read(&declaration) {
        Ok(read) => read,
        Err(error) => {
            let tokens = not_a_trait(declaration.item).unwrap_or(error).into_compile_error();
            return Expansion { keeps_item: true, tokens };
        }
    };
    let Source { item, options } = &source;
    let keeps_item = options.foreign.is_none();
    let export = options.extendable.then(|| ancestry::export(item, &declaration, &options.runtime()));
    let double = next_step(source, errors, &[declaration], None).unwrap_or_else(Error::into_compile_error);
    Expansion { keeps_item, tokens: quote!(#export #double) }
}

/// Defines the macro through which subtraits get the source of a `#[double(extendable)]` trait. `item` is a
/// copy of that trait, which `async_trait` has already rewritten.
pub(crate) fn exported(options: TokenStream, item: TokenStream) -> TokenStream {
    match Trait::read(item.clone()) {
        Ok(read) => ancestry::export_as_it_is(&read, &Declaration { options, item }),
        Err(error) => error.into_compile_error(),
    }
}

/// Continues a `#[double]` that stopped to fetch a supertrait's source, or to ask which `#[cfg]`s hold.
///
/// `gathered` has the source of the trait and of each supertrait fetched so far. `answer` is the compiler's
/// reply about the `#[cfg]`s, if it has been asked.
pub(crate) fn resume(gathered: TokenStream, answer: Option<TokenStream>) -> TokenStream {
    let step = ancestry::declarations(gathered).and_then(|declarations| {
        let (source, errors) = read(&declarations[0])?;
        next_step(source, errors, &declarations, answer)
    });
    step.unwrap_or_else(Error::into_compile_error)
}

fn read(declaration: &Declaration) -> syn::Result<(Source, Errors)> {
    let item = Trait::read(declaration.item.clone())?;
    let mut errors = Errors::default();
    let options = TraitOptions::parse(declaration.options.clone(), &item, &mut errors);
    Ok((Source { item, options }, errors))
}

/// Emits the double if all that it needs is known. Otherwise emits a macro call that fetches the next missing
/// thing: the source of a supertrait, or the compiler's `answer` as to which `#[cfg]`s hold.
///
/// `declarations` has the trait itself, and then as many of its supertraits as have been gathered.
fn next_step(
    source: Source,
    mut errors: Errors,
    declarations: &[Declaration],
    answer: Option<TokenStream>,
) -> syn::Result<TokenStream> {
    let runtime = source.options.runtime();
    if let Some(supertrait) = source.options.extends.get(declarations.len() - 1) {
        return Ok(ancestry::request(supertrait, &runtime, declarations));
    }
    let mut sources = vec![source];
    for declaration in &declarations[1..] {
        let (supertrait, _already_reported) = read(declaration)?;
        sources.push(supertrait);
    }
    let mut conditions = Conditions::default();
    for source in &sources {
        conditions.add(&source.item);
    }
    let configuration = match answer {
        Some(answer) => conditions.settled(answer)?,
        None if conditions.is_empty() => Configuration::default(),
        None => {
            let question = conditions.question();
            return Ok(quote!(#[#runtime::configured(#(#declarations)*)] #question));
        }
    };
    let aliases = portable::rewrite(&mut sources);
    let double = emit::double(&model::Double::new(sources, &configuration, &mut errors), &aliases);
    Ok(quote!(#errors #double))
}

/// The error for a `#[double]` on some other kind of item, or `None` if the item is a trait.
fn not_a_trait(item: TokenStream) -> Option<Error> {
    const KEYWORDS: [&str; 11] =
        ["trait", "fn", "struct", "enum", "union", "impl", "mod", "use", "type", "static", "extern"];
    let is_mock_name =
        |token| matches!(token, TokenTree::Ident(name) if name.to_string().starts_with("Mock"));
    let is_from_automock = item.clone().into_iter().any(is_mock_name);
    let keyword = item.into_iter().find_map(|token| match token {
        TokenTree::Ident(ident) if KEYWORDS.iter().any(|keyword| ident == keyword) => Some(ident),
        _ => None,
    });
    let fix = match keyword.as_ref().map(ToString::to_string).as_deref() {
        Some("trait") => return None,
        _ if is_from_automock => "If `#[automock]` copied it here, put `#[double]` above `#[automock]`",
        Some("fn") => {
            "To set an option on a method, put `#[double]` on its trait too. To replace a free function, call it through a trait of your own, and double that"
        }
        Some("use") => {
            "This is not `mockall_double::double`, and swaps no import. Put it on a trait of your own, and pass the double to the code under test"
        }
        _ => {
            "Double only types you own: declare a trait of your own at the edge of your system, implement it for the real thing, and put `#[double]` on that"
        }
    };
    let span = keyword.map_or_else(Span::call_site, |keyword| keyword.span());
    Some(Error::new(span, format!("`#[double]` goes on a trait\n{fix}")))
}
