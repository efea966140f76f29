//! The standard traits through which an argument is converted.
//!
//! The macro picks one by its name, so it is wrong about a user's own `Display` or `Cow`. Generated code goes
//! through these, whose only purpose is an error that says so.

use std::borrow::Borrow;
use std::fmt::Display;

macro_rules! standard {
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

pub(super) use standard;

standard! {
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
