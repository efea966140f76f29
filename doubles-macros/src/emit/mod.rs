//! Turns the model into tokens. Nothing here can fail. Where the user's syntax is needed it is pasted, and
//! every question about that syntax is answered by the model.
//!
//! ```text
//! #[double] trait Store { … }   =>   struct StoreDouble { __double: Handle }
//!                                    const _: () = {
//!                                        static __TABLE: MethodTable = …;        // table.rs
//!                                        impl StoreDouble { fn new() … }         // double_struct.rs
//!                                        enum __StoreDoubleChain<…> { … }        // chain/
//!                                        trait __Defaults0: Store { … }          // default_bodies.rs
//!                                        impl Store for StoreDouble { … }        // trait_impls.rs, body/
//!                                    };
//! ```
//!
//! Only the double and the backed double get a name in the user's module. Inside the `const` block,
//! `__doubles` is the runtime, and the runtime's commonest items are in scope with `__` before their names.
//! A name that an editor shows, in the signature of a chain's method, ends in one `_` instead, which also
//! keeps clear of the user's names and is easier to read.
//!
//! A method or constant that generated code looks up on a type starts with `__` too, unless it is inherent
//! and sure to be found first. Otherwise an item of a user's blanket impl could take its place.
//!
//! Generated tokens have the macro's own span. That keeps lints away from them without an `#[allow]`,
//! which a user's `#[forbid]` would reject.

mod answer;
mod backed;
mod body;
mod chain;
mod default_bodies;
mod double_struct;
mod emitter;
mod guesses;
mod names;
mod standard_traits;
mod table;
mod trait_impls;

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::{Double, ImplementedTrait};
use crate::syntax::projection::Aliases;
use emitter::Emitter;

/// All the code that is generated for one double. `projections` declares helper type aliases that the model's
/// types refer to. Each alias stands for an associated type of one of the trait's type parameters, such as
/// `K::Out` in `trait Source<K: Decoded>`, which would not resolve as written once `K` is a concrete type.
pub(crate) fn double(double: &Double, projections: &Aliases) -> TokenStream {
    let Double { runtime, allowances, .. } = double;
    let emitter = Emitter::new(double);
    let backed = emitter.backed_target();

    let double_struct = emitter.double_struct();
    let backed_struct = backed.as_ref().map(|backed| emitter.backed_struct(backed));
    let trait_aliases = trait_aliases(double);
    let guess_checks = guesses::checks(double);
    let table = table::method_table(double);
    let constructors = emitter.constructors();
    let standard_impls = standard_traits::impls(double, &emitter.plain);
    let chains = chain::items(&emitter);
    let defaults_traits = default_bodies::traits(double);
    let trait_impls = emitter.trait_impls(&emitter.plain);
    let backed_impls = backed.as_ref().map(|backed| emitter.backed_impls(backed));
    quote! {
        #double_struct
        #backed_struct
        #allowances
        const _: () = {
            use #runtime::{self as __doubles, self as doubles_, common::*};
            #trait_aliases #projections #guess_checks #table #constructors #standard_impls
            #chains #defaults_traits #trait_impls #backed_impls
        };
    }
}

/// Imports, under another name, each trait whose own name is hidden by a type parameter.
///
/// ```text
/// trait Key<Key> { … }   =>   use Key as __Trait0;
/// ```
fn trait_aliases(double: &Double) -> TokenStream {
    let mut aliases = TokenStream::new();
    for ImplementedTrait { path, hidden_path, .. } in &double.traits {
        if let Some(hidden_path) = hidden_path {
            aliases.extend(quote!(use #hidden_path as #path;));
        }
    }
    aliases
}
