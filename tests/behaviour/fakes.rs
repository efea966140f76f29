//! A double backed by a working implementation.

use doubles::*;

use crate::failure::failure_of;

#[double(fake)]
trait Shelf {
    fn count(&self) -> usize;
    fn first(&self) -> Option<&str>;
    fn add(&mut self, title: String);
    fn add_twice(&mut self, title: &str);
    fn label(&self) -> &'static str {
        "default"
    }
    fn empty(self) -> Vec<String>;
    fn scrap(self: Box<Self>) -> usize;
    fn parse_first<T: std::str::FromStr>(&self) -> Option<T>;
    #[double(skip)]
    fn reverse(&mut self);
}

#[derive(Clone, Default)]
struct Memory(Vec<String>);

impl Shelf for Memory {
    fn count(&self) -> usize {
        self.0.len()
    }
    fn first(&self) -> Option<&str> {
        self.0.first().map(String::as_str)
    }
    fn add(&mut self, title: String) {
        self.0.push(title);
    }
    fn add_twice(&mut self, title: &str) {
        self.add(title.to_owned());
        self.add(title.to_owned());
    }
    fn label(&self) -> &'static str {
        "memory"
    }
    fn empty(self) -> Vec<String> {
        self.0
    }
    fn scrap(self: Box<Self>) -> usize {
        self.0.len()
    }
    fn parse_first<T: std::str::FromStr>(&self) -> Option<T> {
        self.first()?.parse().ok()
    }
    fn reverse(&mut self) {
        self.0.reverse();
    }
}

fn shelf_with(titles: &[&str]) -> (ShelfDouble, ShelfBacked<Memory>) {
    let double = ShelfDouble::new();
    let backed = double.backed_by(Memory(titles.iter().map(ToString::to_string).collect()));
    (double, backed)
}

#[test]
fn the_fake_serves_calls_that_match_no_stub() {
    let (_, mut shelf) = shelf_with(&[]);

    shelf.add("Emma".to_owned());

    assert_eq!((shelf.count(), shelf.first()), (1, Some("Emma")));
}

#[test]
fn a_matching_stub_keeps_the_call_from_the_fake() {
    let (double, mut shelf) = shelf_with(&[]);
    stub(&double).add("Lost").returns(());

    shelf.add("Lost".to_owned());
    shelf.add("Emma".to_owned());

    assert_eq!(shelf.fake().0, ["Emma"]);
}

#[test]
fn commands_are_recorded_whoever_serves_them() {
    let (double, mut shelf) = shelf_with(&[]);
    stub(&double).add("Lost").returns(());

    shelf.add("Lost".to_owned());
    shelf.add("Emma".to_owned());

    in_order([verify(&double).add("Lost").once(), verify(&double).add("Emma").once()]);
}

#[test]
fn calls_that_the_fake_makes_to_itself_are_not_seen() {
    let (double, mut shelf) = shelf_with(&[]);
    stub(&double).add(any()).returns(());

    shelf.add_twice("Emma");

    assert_eq!(shelf.count(), 2);
    assert_eq!(transcript(&double), "add_twice(title: \"Emma\")\n");
}

#[test]
fn the_fake_comes_before_a_default_body() {
    let (double, shelf) = shelf_with(&[]);

    assert_eq!((shelf.label(), double.label()), ("memory", "default"));
}

#[test]
fn the_fake_serves_methods_that_consume_it() {
    let (double, shelf) = shelf_with(&["Emma"]);

    assert_eq!(shelf.clone().empty(), ["Emma"]);
    assert_eq!(Box::new(shelf).scrap(), 1);

    assert_eq!(transcript(&double), "empty()\nscrap()\n");
}

#[test]
fn the_fake_serves_a_method_that_cannot_be_stubbed() {
    assert_eq!(shelf_with(&["1984"]).1.parse_first(), Some(1984));
}

#[test]
fn the_fake_serves_a_skipped_method_unrecorded() {
    let (double, mut shelf) = shelf_with(&["Emma", "Kim"]);

    shelf.reverse();

    assert_eq!((shelf.first(), &*transcript(&double)), (Some("Kim"), ""));
}

#[test]
fn the_double_itself_stays_unbacked() {
    let (double, _shelf) = shelf_with(&[]);

    failure_of(|| double.count()).mentions("no stub matches");
}

#[test]
fn a_backed_dummy_still_fails_every_call() {
    failure_of(|| ShelfDouble::dummy().backed_by(Memory::default()).count()).mentions("dummy");
}

#[test]
fn a_clone_copies_the_fake_and_shares_the_double() {
    let (double, shelf) = shelf_with(&[]);

    shelf.clone().add("Emma".to_owned());

    assert_eq!(shelf.count(), 0);
    verify(&double).add("Emma").once();
}

#[test]
fn a_backed_double_is_debug_although_its_fake_is_not() {
    assert!(format!("{:?}", shelf_with(&[]).1).starts_with("Shelf"));
}

#[test]
fn a_renamed_managed_double_can_be_backed_by_a_fake_that_borrows() {
    #[double(fake, managed, name = Db)]
    trait Database {
        fn users(&self) -> usize;
    }
    impl Database for &[&str] {
        fn users(&self) -> usize {
            self.len()
        }
    }
    let users = ["ada", "bob"];

    let database: DbBacked<&[&str]> = Db::new().backed_by(&users[..]);

    assert_eq!((&database as &dyn Database).users(), 2);
}
