//! Wrappers for the standard traits through which generated code converts an argument.
//!
//! The macro sees only names. It assumes that `impl Display` or `Cow<str>` means the standard library's, and
//! is wrong if the user has a `Display` or a `Cow` of their own. Each wrapper does just what its standard
//! trait does, but where the standard trait is missing, the compile error explains the mix-up and its cure.

use std::borrow::Borrow;
use std::fmt::Display;

/// Takes pairs of a trait and its impl, and gives each trait a helpful compile error for one mix-up: the user
/// has a type or trait of their own with a standard name, such as `Display`, and `#[double]` has treated it
/// as the standard one. `do_not_recommend` on the impl keeps rustc from reporting the impl's own bound
/// instead.
macro_rules! with_standard_name_error {
    ($($declaration:item $implementation:item)*) => {$(
        #[diagnostic::on_unimplemented(
            message = "the double took a name in `{Self}` for the standard library's, and it is not",
            label = "a parameter of this trait has that type",
            note = "mark the parameter `#[double(opaque)]`, or say what tests see of it with `seen_as`"
        )]
        $declaration

        #[diagnostic::do_not_recommend]
        $implementation
    )*};
}

pub(super) use with_standard_name_error;

with_standard_name_error! {
    pub trait StandardDisplay {
        fn text(&self) -> String;
    }
    impl<T: Display + ?Sized> StandardDisplay for T {
        fn text(&self) -> String {
            self.to_string()
        }
    }

    pub trait StandardAsRef<U: ?Sized> {
        fn view(&self) -> &U;
    }
    impl<T: AsRef<U> + ?Sized, U: ?Sized> StandardAsRef<U> for T {
        fn view(&self) -> &U {
            self.as_ref()
        }
    }

    pub trait StandardBorrow<U: ?Sized> {
        fn view(&self) -> &U;
    }
    impl<T: Borrow<U> + ?Sized, U: ?Sized> StandardBorrow<U> for T {
        fn view(&self) -> &U {
            self.borrow()
        }
    }

    pub trait StandardInto<U> {
        fn convert(self) -> U;
    }
    impl<T: Into<U>, U> StandardInto<U> for T {
        fn convert(self) -> U {
            self.into()
        }
    }

    pub trait StandardIterator<U> {
        fn items(self) -> Vec<U>;
    }
    impl<T: IntoIterator<Item = U>, U> StandardIterator<U> for T {
        fn items(self) -> Vec<U> {
            self.into_iter().collect()
        }
    }
}
