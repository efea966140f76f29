//! Numbers and short texts, which are most arguments, recorded without a box.
//!
//! They are told from other types at run time, because one more layer of a probe would slow every build.

use std::any::{Any, TypeId};
use std::borrow::Borrow;
use std::fmt::Debug;

use super::kept::{Loud, Read, Stored};
use crate::held::{Held, ShortText, Small};

type Store<T> = fn(&T) -> Option<Stored>;

pub(super) fn brief<T: ?Sized + 'static>(value: &T) -> Option<Stored> {
    match store_of(TypeId::of::<T>()).downcast_ref::<Store<T>>() {
        Some(store) => store(value),
        None => None,
    }
}

/// The type's [`Store`], if it has one.
fn store_of(id: TypeId) -> &'static dyn Any {
    macro_rules! numbers {
        ($($ty:ty),*) => {$(
            if id == TypeId::of::<$ty>() {
                return &((|number| Some(store::<$ty, $ty>(*number))) as Store<$ty>);
            }
        )*};
    }

    if id == TypeId::of::<str>() {
        return &((|text| Some(store::<_, str>(ShortText::new(text)?))) as Store<str>);
    }
    numbers!(u64, u32, usize, bool, i64, i32, u8, u16, f64);
    &()
}

fn store<O: Into<Small> + Borrow<T> + 'static, T: ?Sized + Debug + 'static>(value: O) -> Stored {
    Stored { held: Held::Small(value.into()), lens: <Loud as Read<O, T>>::LENS }
}
