//! `blanket`: a supertrait that every implementor gets.

use std::any::Any;
use std::cell::RefCell;

use doubles::*;

trait BoxedCopy {
    fn boxed(&self) -> Box<dyn Brush>;
}

impl<T: Brush + Clone + 'static> BoxedCopy for T {
    fn boxed(&self) -> Box<dyn Brush> {
        Box::new(self.clone())
    }
}

#[double(blanket(BoxedCopy), extendable, fake)]
trait Brush: BoxedCopy {
    fn paint(&self, colour: u8);
}

#[test]
fn the_double_gets_the_blanket_impl() {
    let brush = BrushDouble::new();

    brush.boxed().paint(4);

    verify(&brush).paint(4).once();
}

#[test]
fn so_does_a_backed_double() {
    let (brush, fake) = (BrushDouble::new(), BrushDouble::new());

    brush.backed_by(fake.clone()).boxed().paint(4);

    verify(&fake).paint(4).once();
}

#[test]
fn so_does_the_double_of_a_subtrait() {
    #[double(extends(Brush))]
    trait Roller: Brush {}
    let roller = RollerDouble::new();

    (&roller as &dyn Roller).boxed().paint(4);

    verify(&roller).paint(4).once();
}

#[test]
fn a_helper_for_casting_takes_a_fake_that_is_not_clone() {
    trait AsAny {
        fn as_any(&self) -> &dyn Any;
    }
    impl<T: Plugin + 'static> AsAny for T {
        fn as_any(&self) -> &dyn Any {
            self
        }
    }
    #[double(blanket(AsAny), fake)]
    trait Plugin
    where
        Self: AsAny,
    {
        fn load(&self, slot: u8);
    }
    struct Slots(RefCell<Vec<u8>>);
    impl Plugin for Slots {
        fn load(&self, slot: u8) {
            self.0.borrow_mut().push(slot);
        }
    }
    let plugin = PluginDouble::new().backed_by(Slots(RefCell::default()));

    plugin.load(2);

    let found = plugin.as_any().downcast_ref::<PluginBacked<Slots>>().unwrap();
    assert_eq!(*found.fake().0.borrow(), [2]);
}
