//! What the double will be, as plain data. Every question about the user's syntax is answered here, once,
//! and `emit` matches on the answers.
//!
//! A [`Double`] has an [`ImplementedTrait`] for each trait, and that has a [`Method`] for each method. A
//! method's [`Call`] has its [`Parameter`]s, its [`Output`] and, if it is async, its [`FuturePlan`].

mod answer;
mod associated_options;
mod associated_types;
mod body_plan;
mod call;
mod constant;
mod context;
mod declared;
mod declared_future;
mod default_body;
mod double;
mod fake;
mod future_plan;
mod generics;
mod guess;
mod impl_signature;
mod implemented;
mod keys;
mod method;
mod misused_options;
mod output;
mod parameter;
mod passing;
mod refusal;
mod self_passing;
mod source;
mod stand_in;
mod static_type;
mod supertrait;
mod trait_builder;
mod traits;

pub(crate) use answer::{AnswerSignature, Marker, MarkerForm, RUNTIME_ARITY};
pub(crate) use body_plan::{BodyPlan, Fallback, Implementor, Outline};
pub(crate) use call::Call;
pub(crate) use constant::Constant;
pub(crate) use declared_future::FutureForm;
pub(crate) use default_body::DefaultBody;
pub(crate) use double::Double;
pub(crate) use future_plan::{FuturePlan, Start};
pub(crate) use guess::GuessedTrait;
pub(crate) use impl_signature::ImplSignature;
pub(crate) use implemented::{AssociatedType, DefaultsTrait, ImplementedTrait, Predicate};
pub(crate) use keys::Key;
pub(crate) use method::Method;
pub(crate) use output::{Output, Unstubbable};
pub(crate) use parameter::{Access, Conversion, Given, Parameter, Sendness, Sight};
pub(crate) use passing::Passing;
pub(crate) use refusal::{ChainMode, ChainScope, Refusal};
pub(crate) use self_passing::SelfPassing;
pub(crate) use source::Source;
pub(crate) use stand_in::{ClosureTrait, StandIn, StubbedAs};
pub(crate) use static_type::StaticType;
pub(crate) use supertrait::StandardTrait;
