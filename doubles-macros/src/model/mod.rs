//! What the double will be, as plain data. Every decision about syntax is made here, once, and `emit`
//! only matches on the result.

mod associated;
mod call;
mod closure;
mod context;
mod declared;
mod default_body;
mod double;
mod faults;
mod future;
mod generics;
mod guess;
mod implemented;
mod keys;
mod method;
mod output;
mod parameter;
mod passing;
mod receiver;
mod source;
mod stand_in;
mod static_type;
mod supertrait;
mod traits;

pub(crate) use associated::Constant;
pub(crate) use call::Call;
pub(crate) use closure::{Closure, Marker, MarkerKind, RUNTIME_ARITY};
pub(crate) use default_body::DefaultBody;
pub(crate) use double::Double;
pub(crate) use future::{Form, Future, Start};
pub(crate) use guess::Guess;
pub(crate) use implemented::{AssociatedType, Defaults, Implemented, Predicate};
pub(crate) use keys::Key;
pub(crate) use method::Method;
pub(crate) use output::{Output, Unstubbable};
pub(crate) use parameter::{Access, Conversion, Given, Parameter, Sendness, Sight};
pub(crate) use passing::Passing;
pub(crate) use receiver::Receiver;
pub(crate) use source::Source;
pub(crate) use stand_in::{Converted, StandIn};
pub(crate) use static_type::StaticType;
pub(crate) use supertrait::Standard;
