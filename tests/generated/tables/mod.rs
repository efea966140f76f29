//! Everything that a generated trait can be made of. See [`crate::shape`] for how to read a row.
//!
//! The rows stay inside the library's promise. They hide no lifetime in a type's name, give every
//! option that the macro asks for, and never pass a future that must be `Send` an argument that is not.

pub(crate) mod expressions;
pub(crate) mod methods;
pub(crate) mod parameters;
pub(crate) mod results;
pub(crate) mod traits;

/// A module imports those that its trait mentions. Options use full paths, as the control drops them.
pub(crate) const IMPORTS: &[&str] = &[
    "async_trait::async_trait",
    "crate::vocabulary::AsAny",
    "crate::vocabulary::AsFrame",
    "crate::vocabulary::Bare",
    "crate::vocabulary::BoxFuture",
    "crate::vocabulary::Crop",
    "crate::vocabulary::Cursor",
    "crate::vocabulary::Failure",
    "crate::vocabulary::Hermit",
    "crate::vocabulary::Local",
    "crate::vocabulary::LocalBoxFuture",
    "crate::vocabulary::Plain",
    "crate::vocabulary::Request",
    "crate::vocabulary::Saved",
    "crate::vocabulary::StoreResult",
    "futures_core::Stream",
    "std::any::Any",
    "std::borrow::Borrow",
    "std::borrow::Cow",
    "std::collections::HashMap",
    "std::fmt",
    "std::fmt::Debug",
    "std::fmt::Display",
    "std::future::Future",
    "std::hash::Hash",
    "std::io",
    "std::io::BufRead",
    "std::io::Read",
    "std::io::Write",
    "std::path::Path",
    "std::path::PathBuf",
    "std::pin::Pin",
    "std::rc::Rc",
    "std::str::FromStr",
    "std::sync::Arc",
    "std::sync::mpsc::Sender",
    "std::task::Context",
    "std::task::Poll",
];
