//! Numbers and texts, which are most arguments, held without a box of their own.

use std::any::Any;

use super::{Held, Hold};

pub trait Inline: Clone + std::fmt::Debug + 'static {
    fn small(self) -> Small;
}

macro_rules! small {
    ($($variant:ident($ty:ty),)*) => {
        pub enum Small {
            $($variant($ty),)*
        }

        impl Small {
            pub(super) fn any(&self) -> &dyn Any {
                match self {
                    $(Self::$variant(value) => value,)*
                }
            }
        }

        $(impl Inline for $ty {
            fn small(self) -> Small {
                Small::$variant(self)
            }
        })*
    };
}

small! {
    Bool(bool), U8(u8), U16(u16), U32(u32), U64(u64), Usize(usize), I32(i32), I64(i64), F64(f64), Text(String),
}

pub(crate) struct Unboxed;

impl<T: Inline> Hold<T> for Unboxed {
    fn hold(value: T) -> Held {
        Held::Small(value.small())
    }
}
