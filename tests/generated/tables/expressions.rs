//! The expressions that stand for `{two}`, in a type or in an option.

use crate::shape::{Fact::*, Shape, Tag::*};

/// Each is a `usize` that comes to 2. Their local items reuse the names of the traits' generic parameters.
#[rustfmt::skip]
pub(crate) const TWO: &[Shape] = &[
    ("1 + 1", &[]),
    ("8 >> 2", &[]),
    ("crate::vocabulary::last(&[1, 2])", &[]),
    ("crate::vocabulary::Frame::<{ 4 / 2 }>::SIZE", &[]),
    ("crate::vocabulary::larger::<u8, u16>()", &[]),
    ("<crate::vocabulary::Pair<u8, u16> as crate::vocabulary::Counted>::COUNT", &[]),
    ("if crate::vocabulary::last(&[1]) < 2 { 2 } else { 3 }", &[]),
    ("match crate::vocabulary::last(&[1]) { 0 => 0, 1 | 2 => 2, _ => 3 }", &[]),
    ("(1_usize << 1 << 1 << 1 << 1 << 1 << 1 << 1 << 1).ilog2() as usize / 4", &[]),
    ("'x: { if crate::vocabulary::last(&[1]) > 0 { break 'x 2; } 3 }", &[]),
    ("{ let _: fn(u8, u8) -> bool = |low, high| low < high; 2 }", &[]),
    ("{ const N: usize = 1; N + 1 }", &[]),
    ("{ const fn size<K, V>() -> usize { size_of::<(K, V)>() } size::<u8, u8>() }", &[]),
    ("{ struct Q(u16); impl Q { const SIZE: usize = size_of::<Self>(); } let _ = Q(0).0; Q::SIZE }", &[]),
    // `async_trait` would take these lifetimes for the method's own.
    ("size_of::<&[u8]>() / size_of::<&'_ u8>()", &[Needs(Native)]),
    ("{ let _: Option<for<'b> fn(&'b u8) -> &'b u8> = None; 2 }", &[Needs(Native)]),
];
