//! The double runs a copy of a default body, which must act as the original does.

use std::sync::{Arc, Mutex};

use doubles::*;
use futures::executor::block_on;
use tracing::{Event, Id, Metadata, Subscriber, span};

#[test]
fn another_macros_helper_attribute_stays_with_that_macro() {
    #[double]
    #[auto_impl::auto_impl(&)]
    trait Horn {
        fn honk(&self, times: u8);
        #[auto_impl(keep_default_for(&))]
        fn warn(&self) {
            self.honk(3);
        }
    }
    let horn = HornDouble::new();

    horn.warn();

    verify(&horn).honk(3).once();
}

/// Keeps the name of each span.
struct Spans(Arc<Mutex<Vec<&'static str>>>);

impl Subscriber for Spans {
    fn enabled(&self, _: &Metadata<'_>) -> bool {
        true
    }
    fn new_span(&self, span: &span::Attributes<'_>) -> Id {
        self.0.lock().unwrap().push(span.metadata().name());
        Id::from_u64(1)
    }
    fn record(&self, _: &Id, _: &span::Record<'_>) {}
    fn record_follows_from(&self, _: &Id, _: &Id) {}
    fn event(&self, _: &Event<'_>) {}
    fn enter(&self, _: &Id) {}
    fn exit(&self, _: &Id) {}
}

#[test]
fn an_attribute_macro_sees_the_methods_own_name_and_parameters() {
    #[double]
    #[async_trait::async_trait]
    trait Oven: Sync {
        #[tracing::instrument(skip(self, probe))]
        fn heat(&self, degrees: u16, #[cfg(not(test))] probe: &str) {
            if degrees > 200 {
                self.heat(200);
            }
        }
        #[tracing::instrument(skip(self))]
        async fn bake(&self) {
            self.heat(220);
        }
    }
    let (oven, names) = (OvenDouble::new(), Arc::default());

    tracing::subscriber::with_default(Spans(Arc::clone(&names)), || block_on(oven.bake()));

    assert_eq!(*names.lock().unwrap(), ["bake", "heat", "heat"]);
}

mod elsewhere {
    use async_trait::async_trait as boxing;
    use async_trait::async_trait;
    use trait_variant::make;

    #[doubles::double(extendable)]
    #[async_trait]
    pub(super) trait Shelf<T: Send + 'static>: Sync {
        async fn take(&self) -> Option<T>;
        async fn take_or(&self, #[double(opaque)] spare: T) -> T {
            self.take().await.unwrap_or(spare)
        }
    }

    #[boxing]
    #[doubles::double(extendable)]
    pub(super) trait Label: Sync {
        async fn text(&self) -> String {
            "plain".to_owned()
        }
    }

    #[doubles::double(extendable)]
    #[make(Send)]
    pub(super) trait Scale {
        async fn grams(&self) -> u32 {
            async { 5 }
        }
    }
}

#[test]
fn a_supertraits_async_body_needs_no_import_where_it_is_extended() {
    #[double(extends(elsewhere::Shelf<u8>, elsewhere::Label, elsewhere::Scale))]
    trait Pantry: elsewhere::Shelf<u8> + elsewhere::Label + elsewhere::Scale {}
    async fn look(pantry: &impl Pantry) -> (u8, String, u32) {
        (pantry.take_or(9).await, pantry.text().await, pantry.grams().await)
    }
    let pantry = PantryDouble::new();
    stub(&pantry).take().returns(None);

    assert_eq!(block_on(look(&pantry)), (9, "plain".to_owned(), 5));
}
