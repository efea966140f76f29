//! Finding out whether a `#[cfg]` on a parameter or an associated type holds. Generated code can repeat a
//! method's `#[cfg]`, but not one in these two places.
//!
//! A macro cannot tell whether a condition holds, so it asks the compiler, which settles every `cfg_attr` on
//! an item before it runs that item's attribute macro:
//!
//! ```text
//! #[configured(…)] #[cfg_attr(unix, holds(0))] #[cfg_attr(windows, holds(1))] const _: () = ();
//! #[configured(…)] #[holds(0)] const _: () = ();
//! ```

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, LitInt, Signature};

use super::attributes;
use super::item::Trait;
use super::signature::SignatureExt;

/// The `#[cfg]` conditions on the parameters and associated types of the doubled traits.
#[derive(Default)]
pub(crate) struct Conditions(Vec<TokenStream>);

impl Conditions {
    pub(crate) fn add(&mut self, item: &Trait) {
        let mut add = |attributes: &[Attribute]| self.0.extend(attributes::conditions(attributes));
        for member in &item.types {
            add(&member.attrs);
        }
        for function in &item.functions {
            function.signature.each_attributes(&mut add);
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A placeholder item that asks the compiler which conditions hold. It has a
    /// `#[cfg_attr(condition, holds(n))]` for each condition. An attribute macro placed on it sees a
    /// `#[holds(n)]` for just the true ones.
    pub(crate) fn question(&self) -> TokenStream {
        let conditions = &self.0;
        let positions = 0..conditions.len();
        quote!(#(#[cfg_attr(#conditions, holds(#positions))])* const _: () = ();)
    }

    /// Reads which conditions hold in this build. `answer` is an item that was emitted with a
    /// `#[cfg_attr(condition, holds(n))]` for each condition, so the compiler has left a `#[holds(n)]` on it
    /// for each true one.
    pub(crate) fn settled(&self, answer: TokenStream) -> syn::Result<Configuration> {
        let read = |input: ParseStream<'_>| {
            let mut holding = Vec::new();
            for attribute in Attribute::parse_outer(input)? {
                if attribute.path().is_ident("holds") {
                    let position: usize = attribute.parse_args::<LitInt>()?.base10_parse()?;
                    if let Some(condition) = self.0.get(position) {
                        holding.push(condition.to_string());
                    }
                }
            }
            input.parse::<TokenStream>()?;
            Ok(Configuration { holding })
        };
        read.parse2(answer)
    }
}

/// The `#[cfg]` conditions that hold in this build, each as text.
#[derive(Default)]
pub(crate) struct Configuration {
    holding: Vec<String>,
}

impl Configuration {
    /// Whether something with these attributes exists in this build.
    pub(crate) fn keeps(&self, attributes: &[Attribute]) -> bool {
        attributes::conditions(attributes)
            .iter()
            .all(|condition| self.holding.contains(&condition.to_string()))
    }

    /// Removes from the signature each parameter and generic parameter whose `#[cfg]` is false in this build.
    pub(crate) fn apply(&self, signature: &mut Signature) {
        for input in std::mem::take(&mut signature.inputs) {
            if self.keeps(attributes::of_input(&input)) {
                signature.inputs.push(input);
            }
        }
        for param in std::mem::take(&mut signature.generics.params) {
            if self.keeps(attributes::of_generic(&param)) {
                signature.generics.params.push(param);
            }
        }
    }
}
