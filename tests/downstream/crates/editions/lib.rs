//! Compiled once for each earlier edition.

use doubles::double;

#[derive(Clone, Debug)]
pub enum Event {
    Joined { age: u32 },
    Left,
}

#[double(extendable)]
pub trait Directory {
    fn age(&self, name: &str) -> Result<u32, std::io::Error>;
}

#[double(extends(Directory))]
pub trait Club: Directory {
    fn publish(&self, topic: String, event: &Event);
}

#[test]
fn stubs_verifies_and_matches() {
    use doubles::{any, in_order, matching, stub, verify, verify_no_other_calls};

    let club = ClubDouble::new();
    let initial = 'a';
    stub(&club).age(any()).answers(|_| Err(std::io::ErrorKind::NotFound.into()));
    stub(&club).age(matching!(move name if name.starts_with(initial))).returns_in_order([Ok(36)]);

    club.publish("members".to_owned(), &Event::Joined { age: club.age("ada").unwrap() });
    club.publish("alumni".to_owned(), &Event::Left);

    assert!(club.age("grace").is_err());
    in_order([
        verify(&club)
            .publish(matching!("members" | "guests"), matching!(Event::Joined { age } if *age > 18))
            .once(),
        verify(&club).publish("alumni", matching!(Event::Left)).times(1..),
    ]);
    verify_no_other_calls(&club);
}

#[doubles::strict]
pub fn is_empty(names: std::cell::RefCell<Vec<String>>) -> bool {
    names.borrow().is_empty()
}

#[doubles::strict]
#[test]
fn is_strict() {
    let club = ClubDouble::new();
    club.publish("alumni".to_owned(), &Event::Left);

    assert!(is_empty(Default::default()));
    doubles::verify(&club).publish("alumni", doubles::any()).once();
}
