//! Whatever the user has named, shadowed or forbidden around a trait.
#![deny(warnings, unused_qualifications, elided_lifetimes_in_paths)]
#![forbid(unsafe_code)]

use doubles::{any, double, stub, transcript, verify};

#[expect(dead_code, reason = "the names are here only to shadow others")]
mod shadowed {
    pub(super) type Result<V> = std::result::Result<V, u8>;
    pub(super) struct Option;
    pub(super) struct Box;
    struct Vec;
    struct String;
    struct Ok;
    struct Some;
    struct None;
    trait Send {}
    trait Clone {}
    trait Default {}
    trait Fn {}
    mod core {}

    #[doubles::double(fake)]
    pub(super) trait Packer {
        fn pack(&self, choice: Option, into: &Box) -> Result<()>;
        fn weight(&self, label: impl Into<u8>) -> Result<u8>;
    }
}

#[test]
fn prelude_names_may_be_shadowed() {
    use shadowed::Packer;
    let packer = shadowed::PackerDouble::new();
    stub(&packer).weight(1).returns(Ok(2));

    assert_eq!((packer.pack(shadowed::Option, &shadowed::Box), packer.weight(1)), (Ok(()), Ok(2)));

    verify(&packer).pack(any(), any()).once();
}

#[test]
fn methods_may_have_the_names_that_doubles_use() {
    #[double]
    trait Awkward {
        #[expect(clippy::wrong_self_convention)]
        fn new(&self) -> Option<Box<Self>>;
        fn clone(&self) -> u8;
        fn stub(&self, verify: u8) -> u8;
        fn verify(&self, stub: u8, any: u8);
        fn once(&self);
        fn drop(&mut self);
    }
    let mut awkward = AwkwardDouble::new();
    stub(&awkward).new().returns(None);
    stub(&awkward).clone().returns(1);
    stub(&awkward).stub(1).returns(2);

    awkward.verify(awkward.stub(Awkward::clone(&awkward)), 3);
    awkward.once();
    Awkward::drop(&mut awkward);

    assert!(Awkward::new(&awkward).is_none());
    verify(&awkward).verify(2, 3).once();
    verify(&awkward).once().once();
    verify(&awkward).drop().once();
}

#[test]
fn lint_attributes_on_methods_raise_no_warning() {
    #[double]
    trait Pruner {
        #[deprecated]
        fn prune(&self) {}
        #[expect(non_snake_case)]
        fn cutBack(&self, byInches: u8);
        #[must_use]
        fn height(&self) -> u8;
    }
    let pruner = PrunerDouble::new();
    stub(&pruner).height().returns(1);

    #[expect(deprecated)]
    pruner.prune();
    pruner.cutBack(pruner.height());

    assert_eq!(transcript(&pruner), "prune()\ncutBack(byInches: 1)\n");
}

#[test]
fn a_trait_may_be_made_by_a_macro() {
    macro_rules! port {
        ($(#[$attribute:meta])* $name:ident, $method:ident, $argument:ident: $kind:ty, $result:ty) => {
            $(#[$attribute])*
            trait $name {
                fn $method(&self, $argument: $kind) -> $result;
            }
        };
    }
    port!(#[double] Scarecrow, flap, how: &str, Result<(), u8>);
    let scarecrow = ScarecrowDouble::new();

    scarecrow.flap("wildly").unwrap();

    verify(&scarecrow).flap("wildly").once();
}

#[expect(dead_code, reason = "the names are here only to compete with others")]
mod extended {
    use std::rc::Rc;

    trait Everything: Sized {
        const PROBE: u8 = 0;

        fn fallback() {}
        fn value() {}
        fn of(self) {}
        fn site(self) {}
        fn skipped(self) {}
        fn falls_through(self) {}
        fn around(self) {}
        fn start(self) {}
        fn boxed(self) {}
    }

    impl<T> Everything for T {}

    pub(super) struct Parcel;

    #[doubles::double]
    #[async_trait::async_trait]
    pub(super) trait Courier: Sync {
        fn send(&self, parcel: Parcel);
        fn next(&mut self) -> u8;
        fn parse<T: Default>(&self) -> T;
        fn weight(&self) -> u8 {
            1
        }
        #[double(skip)]
        fn ignore(&self);
        async fn track(&self, code: impl Into<u8> + Send, label: Rc<str>) -> u8;
        fn hurry(&self, label: Rc<str>) -> impl Future<Output = u8> + Send;
        async fn wait(&self) {}
    }
}

#[test]
fn a_blanket_impl_does_not_capture_the_calls_that_a_double_makes() {
    use extended::Courier;
    let courier = extended::CourierDouble::new();

    courier.send(extended::Parcel);

    assert_eq!(courier.weight(), 1);
    verify(&courier).send(any()).once();
}
