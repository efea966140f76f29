//! What the model is made from.

use crate::options::TraitOptions;
use crate::syntax::item::Trait;

/// A trait as the user wrote it, with the options of its `#[double]`.
///
/// In a list of sources, the first is the *doubled trait*, whose attribute is being expanded. The others are
/// the supertraits in its `extends(…)`, in that order.
#[derive(Clone)]
pub(crate) struct Source {
    pub(crate) item: Trait,
    pub(crate) options: TraitOptions,
}
