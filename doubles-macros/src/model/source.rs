//! What the model is made from.

use crate::options::TraitOptions;
use crate::syntax::item::Trait;

/// A doubled trait, or a supertrait that it extends.
#[derive(Clone)]
pub(crate) struct Source {
    pub(crate) item: Trait,
    pub(crate) options: TraitOptions,
}
