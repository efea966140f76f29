//! The double's value for an associated constant.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Type;

use crate::options::{Errors, TraitOptions};
use crate::syntax::attributes;
use crate::syntax::item::ConstMember;

/// An associated constant of a trait that the double implements.
pub(crate) struct Constant {
    pub(crate) attributes: TokenStream,
    pub(crate) name: Ident,
    pub(crate) ty: Type,
    /// The value from `#[double(const NAME = …)]`, or a compile error if the constant has neither that nor a
    /// default. With `None`, the double keeps the trait's default, and a double that wraps a fake takes the
    /// fake's value.
    pub(crate) value: Option<TokenStream>,
    /// The constant's default, if the trait is the user's copy of another crate's trait, marked
    /// `#[double(foreign = …)]`. The impl must repeat that default, since the real trait may have none.
    pub(crate) restated_default: Option<TokenStream>,
}

impl Constant {
    /// Finds the constant's value in a `#[double(const NAME = …)]`. It looks first in `doubled_options`, from
    /// the trait being doubled, and then in `declaring_options`, from the trait that declares `item`, which
    /// may be a supertrait.
    pub(super) fn new(
        item: ConstMember,
        doubled_options: &TraitOptions,
        declaring_options: &TraitOptions,
        restated_default: Option<TokenStream>,
        errors: &Errors,
    ) -> Self {
        let name = item.ident;
        let mut value = value_in(doubled_options, &name).or_else(|| value_in(declaring_options, &name));
        if value.is_none() && item.default.is_none() {
            let message =
                format!("the double needs a value for `{name}`\nGive it one: `#[double(const {name} = …)]`");
            value = Some(errors.in_place(&name, message));
        }
        let cfg = attributes::cfg(&attributes::conditions(&item.attrs));
        let allowances = attributes::allowances(&item.attrs);
        let allow_deprecated =
            attributes::has(&item.attrs, "deprecated").then(|| quote!(#[allow(deprecated)]));
        Self {
            attributes: quote!(#cfg #allowances #allow_deprecated),
            name,
            ty: item.ty,
            value,
            restated_default,
        }
    }
}

fn value_in(options: &TraitOptions, constant: &Ident) -> Option<TokenStream> {
    options.constants.iter().find(|(name, _)| name == constant).map(|(_, value)| value.clone())
}
