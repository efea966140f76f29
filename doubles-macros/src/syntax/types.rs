//! Questions about how a type is written at its outermost level. A macro sees only names, so it cannot look
//! through an alias.

use proc_macro2::Ident;
use syn::{GenericArgument, Path, PathArguments, PathSegment, Type};

/// Looks through parentheses, and the invisible group around a `macro_rules!` fragment.
pub(crate) fn bare(mut ty: &Type) -> &Type {
    loop {
        ty = match ty {
            Type::Group(group) => &group.elem,
            Type::Paren(paren) => &paren.elem,
            _ => return ty,
        };
    }
}

/// The type's path, if the type is a plain path such as `a::B<C>`. `None` for `<T as Trait>::Name` too.
pub(crate) fn path(ty: &Type) -> Option<&Path> {
    match bare(ty) {
        Type::Path(ty) if ty.qself.is_none() => Some(&ty.path),
        _ => None,
    }
}

/// The type's name, if the type is a single identifier such as `T` or `Self`.
pub(crate) fn ident(ty: &Type) -> Option<&Ident> {
    path(ty)?.get_ident()
}

pub(crate) fn is_self(ty: &Type) -> bool {
    ident(ty).is_some_and(|ident| ident == "Self")
}

pub(crate) fn last_name(path: &Path) -> String {
    path.segments.last().map(|segment| segment.ident.to_string()).unwrap_or_default()
}

/// `Vec` for `std::vec::Vec<u8>`, and empty for a type that is not a path.
pub(crate) fn name(ty: &Type) -> String {
    path(ty).map(last_name).unwrap_or_default()
}

/// The segment before the last in a path: `io` for `std::io::Write`.
pub(crate) fn module(path: &Path) -> Option<String> {
    path.segments.iter().rev().nth(1).map(|segment| segment.ident.to_string())
}

/// The arguments in the angle brackets of the path's last segment.
pub(crate) fn arguments(path: &Path) -> Vec<&GenericArgument> {
    let mut arguments = Vec::new();
    if let Some(PathSegment { arguments: PathArguments::AngleBracketed(list), .. }) = path.segments.last() {
        for argument in &list.args {
            arguments.push(argument);
        }
    }
    arguments
}

pub(crate) fn type_arguments(path: &Path) -> Vec<&Type> {
    let mut types = Vec::new();
    for argument in arguments(path) {
        if let GenericArgument::Type(ty) = argument {
            types.push(ty);
        }
    }
    types
}

/// The `T` of `Wrapper<T>` or `Wrapper<'a, T>`, if `ty` is such a type and `wrapper` is its name.
pub(crate) fn inside<'a>(ty: &'a Type, wrapper: &str) -> Option<&'a Type> {
    match *type_arguments(path(ty).filter(|path| last_name(path) == wrapper)?) {
        [inner] => Some(inner),
        _ => None,
    }
}

/// The type that the path's arguments give to the associated type `name`: `u8` for the `Item` of
/// `Iterator<Item = u8>`.
pub(crate) fn binding<'a>(path: &'a Path, name: &str) -> Option<&'a Type> {
    for argument in arguments(path) {
        match argument {
            GenericArgument::AssocType(binding) if binding.ident == name => return Some(&binding.ty),
            _ => {}
        }
    }
    None
}

/// The `T` of `Option<T>`, or of a type whose name ends in `Result`, such as `IoResult<T>`, to change in
/// place.
pub(crate) fn content_mut(ty: &mut Type) -> Option<&mut Type> {
    let segment = match ty {
        Type::Group(group) => return content_mut(&mut group.elem),
        Type::Path(ty) if ty.qself.is_none() => ty.path.segments.last_mut()?,
        _ => return None,
    };
    let name = segment.ident.to_string();
    match &mut segment.arguments {
        PathArguments::AngleBracketed(list) if name == "Option" || name.ends_with("Result") => list
            .args
            .iter_mut()
            .find_map(|argument| if let GenericArgument::Type(ty) = argument { Some(ty) } else { None }),
        _ => None,
    }
}

pub(crate) fn is_unit(ty: &Type) -> bool {
    matches!(bare(ty), Type::Tuple(tuple) if tuple.elems.is_empty())
}

pub(crate) fn unit() -> Type {
    Type::Tuple(syn::TypeTuple {
        attrs: Vec::new(),
        paren_token: Default::default(),
        elems: Default::default(),
    })
}

/// Whether a result of this type tells the caller nothing but success or failure: `()`, `!`, `fmt::Result`,
/// or a type whose name ends in `Result` and whose first argument is `()`.
pub(crate) fn carries_no_data(ty: &Type) -> bool {
    let Some(path) = path(ty) else { return is_unit(ty) || matches!(bare(ty), Type::Never(_)) };
    match type_arguments(path).first() {
        Some(first) => last_name(path).ends_with("Result") && is_unit(first),
        None => last_name(path) == "Result" && module(path).is_some_and(|module| module == "fmt"),
    }
}

/// Splits `a::Trait<u8, Item = char>` into `a::Trait` and `[u8]`, dropping each `Name = Type`.
pub(crate) fn without_bindings(path: &Path) -> (Path, Vec<GenericArgument>) {
    let mut bare = path.clone();
    let mut positional = Vec::new();
    for argument in arguments(path) {
        if let GenericArgument::Lifetime(_) | GenericArgument::Type(_) | GenericArgument::Const(_) = argument
        {
            positional.push(argument.clone());
        }
    }
    for segment in &mut bare.segments {
        segment.arguments = PathArguments::None;
    }
    (bare, positional)
}
