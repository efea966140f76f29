//! Which methods a fake can serve, and what each method demands of the fake's type.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Signature;

use super::call::Call;
use super::context::{Delegates, TraitContext};
use super::declared::DeclaredMethod;
use super::self_passing::SelfPassing;
use crate::syntax::bounds::Bounds;

/// Whether a double that wraps a fake can pass a call of this method on to the fake. It cannot if, for
/// example, the signature names `Self`, which is a different type on the fake.
pub(super) fn can_serve(
    declared: &DeclaredMethod,
    signature: &Signature,
    self_passing: SelfPassing,
    context: &TraitContext<'_>,
) -> bool {
    // A generic associated type such as `type Ptr<T>` may differ between the fake and the double, because
    // Rust has no `for<T>` bound to say that they agree for every `T`.
    let may_differ_on_fake = |name: &Ident| {
        context.associated.types.iter().any(|(_, fixed)| {
            fixed.name == *name && fixed.generics.lifetimes().count() < fixed.generics.params.len()
        })
    };
    !matches!(self_passing, SelfPassing::None | SelfPassing::Other { .. })
        && !declared.names_self
        && bounds_on_self(declared).principals().is_empty()
        && !has_ident(signature.to_token_stream(), &may_differ_on_fake)
}

/// The bounds, such as `Send`, that a fake's type must meet for this method to compile on the double that
/// wraps the fake.
pub(super) fn bounds(
    declared: &DeclaredMethod,
    call: &Call,
    self_passing: SelfPassing,
    delegates: Delegates,
) -> Vec<TokenStream> {
    let future_is_send = declared.future.as_ref().is_some_and(|future| future.is_send);
    let is_async_fn = declared.future.as_ref().is_some_and(|future| future.is_async_fn);
    let mut bounds = Vec::new();
    if delegates.has_fake {
        for bound in bounds_on_self(declared).traits() {
            bounds.push(bound.to_token_stream());
        }
        if future_is_send && is_async_fn {
            let is_shared = self_passing == SelfPassing::Shared;
            bounds.push(if is_shared { quote!(__doubles::Sync) } else { quote!(__doubles::Send) });
        }
    } else if (is_async_fn && delegates.has_default_body) || call.result_borrows_arguments() {
        // The fake does not serve this method. But the future of a default body, or one whose output borrows
        // from an argument, can still hold `self`, which contains the fake. With no receiver, the future's
        // type still names `Self`. So the fake must be as thread-safe and as long-lived as the future.
        if future_is_send {
            bounds.push(quote!(__doubles::Send + __doubles::Sync));
        }
        if self_passing == SelfPassing::None && is_async_fn {
            bounds.push(quote!('static));
        }
    }
    bounds
}

/// The bounds in the method's own `where Self: …`.
fn bounds_on_self(declared: &DeclaredMethod) -> Bounds {
    Bounds::of(&Ident::new("Self", Span::call_site()), &declared.generics)
}

fn has_ident(tokens: TokenStream, is_wanted: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => is_wanted(&ident),
        TokenTree::Group(group) => has_ident(group.stream(), is_wanted),
        _ => false,
    })
}
