//! The `#[strict]` attribute. It works on the compiler's own tokens, without `syn`, so that it stays cheap
//! and never has to parse a test's body.
//!
//! What the attribute does depends on its item:
//!
//! - On a module, it gives each test inside (`module.rs`) a *mark*: a hidden attribute that makes the test
//!   strict when it expands (`mark.rs`).
//! - On a function that still has a test attribute, such as `#[tokio::test]`, it puts a mark at the end of
//!   the attributes. The test attribute then expands first, and the mark wraps the function that results.
//! - On any other function, it wraps the body (`function.rs`).
//!
//! In each case it first removes the marks left by an outer `#[strict]`, so the nearest `#[strict]` wins.

mod function;
mod item;
mod mark;
mod module;
mod options;
mod parameters;
mod threads;
mod tokens;

use proc_macro::{Span, TokenStream};

use item::{Item, ItemKind, is_test};
use mark::{Mark, remove_marks};
use options::{BadOption, Options};
use tokens::{concat, error};

const BAD_ITEM: &str = "`#[strict]` goes on a test function, or on an inline module of tests";
const NO_TEST: &str = "`#[strict]` found no test in this module: it looks for functions with an attribute such as \
                       `#[test]`, so where a macro writes the tests, put `#[strict]` on each";

/// Expands `#[strict(options)]` on the item `tokens`. After an error, the item is given back unchanged.
pub(crate) fn attribute(options: TokenStream, tokens: TokenStream) -> TokenStream {
    let refuse = |span, message| concat([tokens.clone(), error(span, message)]);
    let options = match Options::parse(options) {
        Ok(options) => options,
        Err(BadOption { span, message }) => return refuse(span, message),
    };
    let mut item = Item::from_stream(tokens.clone());
    match item.kind() {
        ItemKind::Module => {
            let has_test = module::mark_tests(&mut item, &Mark::new(options).attribute());
            if !has_test {
                return refuse(Span::call_site(), NO_TEST);
            }
        }
        ItemKind::Function => {
            remove_marks(&mut item);
            if item.has_attribute(is_test) {
                item.attributes.push(Mark::new(options).attribute());
            } else {
                function::wrap(&mut item, &options);
            }
        }
        ItemKind::Other => return refuse(Span::call_site(), BAD_ITEM),
    }
    item.into_stream()
}

/// Expands the hidden attribute `#[strict_mark(arguments)]`, which `#[strict]` leaves on a test so that the
/// test's other attributes expand first. It makes the function `tokens` strict, or, if some of those
/// attributes are still there, moves itself behind them.
pub(crate) fn mark(arguments: TokenStream, tokens: TokenStream) -> TokenStream {
    let mut item = Item::from_stream(tokens.clone());
    let (Some(mark), ItemKind::Function) = (Mark::parse(arguments), item.kind()) else {
        return concat([tokens, error(Span::call_site(), BAD_ITEM)]);
    };
    if mark.must_wait(&item) {
        mark.move_to_end(&mut item);
    } else {
        function::wrap(&mut item, &mark.options);
    }
    item.into_stream()
}
