//! The macro sees names and not types, and the user's names may be anything.

use std::pin::Pin;

use doubles::*;
use futures::executor::block_on;

#[test]
fn an_alias_called_box_future_can_have_any_output() {
    type BoxFuture<'a, T> = Pin<Box<dyn Future<Output = Result<T, String>> + Send + 'a>>;
    #[double]
    trait Archive {
        fn size(&self) -> BoxFuture<'_, u32>;
        fn first<'a>(&'a self, words: &'a str) -> BoxFuture<'a, &'a str>;
        fn store(&self, name: &str) -> BoxFuture<'static, ()>;
    }
    let archive = ArchiveDouble::new();
    stub(&archive).size().returns(Err("gone".to_owned()));
    stub(&archive).first(any()).answers(|words| Ok(&words[..1]));

    assert_eq!(block_on(archive.size()), Err("gone".to_owned()));
    assert_eq!(block_on(archive.first("abc")), Ok("a"));
    assert_eq!(block_on(archive.store("a")), Ok(()));
    verify(&archive).store("a").once();
}

#[test]
fn a_type_parameter_can_be_named_like_its_trait() {
    #[double(fake)]
    trait Codec {
        fn width<Codec: 'static>(&self) -> usize {
            size_of::<Codec>()
        }
    }
    #[double(fake)]
    trait Value<Value> {
        fn get(&self) -> Value;
    }
    let value = ValueDouble::<u8>::new();
    stub(&value).get().returns(7);

    assert_eq!(CodecDouble::new().backed_by(CodecDouble::new()).width::<u16>(), 2);
    assert_eq!(ValueDouble::new().backed_by(value).get(), 7);
}

#[test]
#[deny(non_camel_case_types)]
fn a_lint_that_is_allowed_on_a_type_parameter_stays_allowed() {
    #[double(fake)]
    trait Table<#[allow(non_camel_case_types)] row> {
        fn cell<#[allow(non_camel_case_types)] column: 'static>(&self) -> Option<row> {
            None
        }
    }
    let table = TableDouble::<u8>::new();
    stub(&table).cell::<u8>().returns(Some(4));

    assert_eq!((table.cell::<i8>(), table.cell::<u8>()), (None, Some(4)));
}

#[test]
fn a_supertrait_of_your_own_can_be_called_copy() {
    mod printing {
        pub(super) trait Copy {
            fn copies(&self) -> u8 {
                2
            }
        }
        impl<T> Copy for T {}
    }
    #[double]
    trait Poster: printing::Copy {}
    fn copies(poster: &impl Poster) -> u8 {
        poster.copies()
    }

    assert_eq!(copies(&PosterDouble::new()), 2);
}
