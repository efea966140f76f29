//! Numbers and short texts, held without a box of their own.

use std::any::Any;
use std::borrow::Borrow;

macro_rules! small {
    ($($variant:ident($ty:ty),)*) => {
        pub(crate) enum Small {
            $($variant($ty),)*
        }

        impl Small {
            pub(super) fn any(&self) -> &dyn Any {
                match self {
                    $(Self::$variant(value) => value,)*
                }
            }
        }

        $(impl From<$ty> for Small {
            fn from(value: $ty) -> Self {
                Self::$variant(value)
            }
        })*
    };
}

small! {
    Bool(bool), U8(u8), U16(u16), U32(u32), U64(u64), Usize(usize), I32(i32), I64(i64), F64(f64),
    ShortText(ShortText),
}

/// A text that needs no allocation. It is as long as it can be without making a [`Held`](super::Held) larger.
pub(crate) struct ShortText {
    length: u8,
    bytes: [u8; 15],
}

impl ShortText {
    pub(crate) fn new(text: &str) -> Option<Self> {
        let (mut bytes, length) = ([0; 15], text.len());
        if length > bytes.len() {
            return None;
        }
        bytes[..length].copy_from_slice(text.as_bytes());
        Some(Self { length: length as u8, bytes })
    }
}

impl Borrow<str> for ShortText {
    fn borrow(&self) -> &str {
        std::str::from_utf8(&self.bytes[..self.length as usize]).expect("copied from a text")
    }
}
