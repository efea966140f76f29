//! Tests that survive a refactoring and still catch a bug.
//!
//! A controller changes a user's email, as in chapter 9 of Vladimir Khorikov's *Unit Testing Principles,
//! Practices, and Patterns*. Each thing it works with gets the treatment that fits:
//!
//! | Collaborator | Seen by | In the tests |
//! | --- | --- | --- |
//! | `Database` | this application only | a fake, whose state is asserted |
//! | `Bus` | other systems | a spy, on the text that goes on the wire |
//! | `DomainLogger` | support staff | a mock |
//! | `User`, `Company`, `MessageBus` | the controller | the real thing |
//!
//! `tests` has one specification. It passes against `controller` and against `refactored`, which queries
//! the database quite differently. It fails against each controller in `broken`.
//!
//! Run it with `cargo test --example change_email`.

mod controller;
mod domain;
mod edge;
mod in_memory;

#[cfg(test)]
mod broken;
#[cfg(test)]
mod refactored;
#[cfg(test)]
mod tests;

use controller::{Error, Services};
use domain::{Company, User, UserType};
use edge::{Bus, DomainLogger, MessageBus};
use in_memory::InMemoryDatabase;

struct Terminal;

impl Bus for Terminal {
    fn send(&self, message: &str) {
        println!("bus: {message}");
    }
}

impl DomainLogger for Terminal {
    fn user_type_has_changed(&self, user_id: u32, from: UserType, to: UserType) {
        println!("log: user {user_id} went from {from:?} to {to:?}");
    }
}

fn main() -> Result<(), Error> {
    let mut database = InMemoryDatabase::new(
        Company { domain: "corp.example".to_owned(), employees: 1 },
        [User { id: 1, email: "ada@corp.example".to_owned(), user_type: UserType::Employee }],
    );
    let mut services = Services { database: &mut database, bus: MessageBus(&Terminal), logger: &Terminal };
    controller::change_email(&mut services, 1, "ada@home.example")
}
