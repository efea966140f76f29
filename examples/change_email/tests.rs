//! One specification, run against every controller. The tests are strict, so a message or a log entry that
//! one does not verify fails it.

use std::io;

use doubles::{any, stub, verify};

use crate::controller::{Error, Services};
use crate::domain::UserType::{Customer, Employee};
use crate::domain::{Company, User};
use crate::edge::{BusDouble, Database, DatabaseBacked, DatabaseDouble, DomainLoggerDouble, MessageBus};
use crate::in_memory::InMemoryDatabase;

type Controller = fn(&mut Services<'_>, u32, &str) -> Result<(), Error>;

/// The spy: assertions in the domain's words.
impl BusDouble {
    /// The text is spelt out here. If it came from `MessageBus`, a change to it would pass unnoticed.
    #[track_caller]
    fn should_have_announced(&self, user_id: u32, email: &str) {
        verify(self).send(format!("Type: USER EMAIL CHANGED; Id: {user_id}; NewEmail: {email}")).once();
    }
}

struct Application {
    /// What is stubbed here takes precedence over the fake.
    faults: DatabaseDouble,
    database: DatabaseBacked<InMemoryDatabase>,
    bus: BusDouble,
    logger: DomainLoggerDouble,
}

impl Application {
    fn with_employee(id: u32, email: &str) -> Self {
        let company = Company { domain: "corp.example".to_owned(), employees: 1 };
        let employee = User { id, email: email.to_owned(), user_type: Employee };
        let faults = DatabaseDouble::new();
        let database = faults.backed_by(InMemoryDatabase::new(company, [employee]));
        Self { faults, database, bus: BusDouble::new(), logger: DomainLoggerDouble::new() }
    }

    fn services(&mut self) -> Services<'_> {
        Services { database: &mut self.database, bus: MessageBus(&self.bus), logger: &self.logger }
    }
}

fn an_employee_with_an_outside_address_becomes_a_customer(change_email: Controller) {
    let mut app = Application::with_employee(1, "ada@corp.example");

    let result = change_email(&mut app.services(), 1, "ada@home.example");

    assert_eq!(result, Ok(()));
    let saved = app.database.fake();
    assert_eq!(
        saved.user(1),
        Some(User { id: 1, email: "ada@home.example".to_owned(), user_type: Customer })
    );
    assert_eq!(saved.company().employees, 0);
    app.bus.should_have_announced(1, "ada@home.example");
    verify(&app.logger).user_type_has_changed(1, Employee, Customer).once();
}

fn an_employee_with_another_company_address_stays_one(change_email: Controller) {
    let mut app = Application::with_employee(1, "ada@corp.example");

    let result = change_email(&mut app.services(), 1, "lovelace@corp.example");

    assert_eq!(result, Ok(()));
    assert_eq!(app.database.fake().company().employees, 1);
    app.bus.should_have_announced(1, "lovelace@corp.example");
}

fn an_unchanged_address_is_not_announced(change_email: Controller) {
    let mut app = Application::with_employee(1, "ada@corp.example");

    let result = change_email(&mut app.services(), 1, "ada@corp.example");

    assert_eq!(result, Ok(()));
}

fn an_unknown_user_is_refused(change_email: Controller) {
    let mut app = Application::with_employee(1, "ada@corp.example");

    let result = change_email(&mut app.services(), 2, "grace@home.example");

    assert_eq!(result, Err(Error::UnknownUser));
}

fn a_change_that_was_not_saved_is_not_announced(change_email: Controller) {
    let mut app = Application::with_employee(1, "ada@corp.example");
    stub(&app.faults).save(any(), any()).answers(|_, _| Err(io::ErrorKind::StorageFull.into()));

    let result = change_email(&mut app.services(), 1, "ada@home.example");

    assert_eq!(result, Err(Error::NotSaved));
}

/// Makes each function a test of both correct controllers.
macro_rules! passes_before_and_after_refactoring {
    ($($behaviour:ident),* $(,)?) => {$(
        #[doubles::strict]
        mod $behaviour {
            #[test]
            fn original() {
                super::$behaviour(crate::controller::change_email);
            }

            #[test]
            fn refactored() {
                super::$behaviour(crate::refactored::change_email);
            }
        }
    )*};
}

passes_before_and_after_refactoring![
    an_employee_with_an_outside_address_becomes_a_customer,
    an_employee_with_another_company_address_stays_one,
    an_unchanged_address_is_not_announced,
    an_unknown_user_is_refused,
    a_change_that_was_not_saved_is_not_announced,
];

/// To read the failures: `cargo test --example change_email catches -- --nocapture`.
mod catches {
    use super::an_employee_with_an_outside_address_becomes_a_customer;
    use crate::broken;

    #[test]
    #[should_panic(expected = "Bus::send")]
    fn a_dropped_message() {
        an_employee_with_an_outside_address_becomes_a_customer(broken::drops_the_message);
    }

    #[test]
    #[should_panic(expected = "Bus::send")]
    fn a_message_sent_twice() {
        an_employee_with_an_outside_address_becomes_a_customer(broken::sends_it_twice);
    }

    #[test]
    #[should_panic(expected = "Bus::send")]
    fn a_malformed_message() {
        an_employee_with_an_outside_address_becomes_a_customer(broken::malforms_it);
    }

    /// Every line of the specification passes here. Only being strict catches it.
    #[test]
    #[should_panic(expected = "Type: USER LEFT")]
    fn a_message_that_nobody_expects() {
        #[doubles::strict]
        fn strictly() {
            an_employee_with_an_outside_address_becomes_a_customer(broken::sends_another_too);
        }

        strictly();
    }

    #[test]
    fn but_only_if_it_is_strict() {
        an_employee_with_an_outside_address_becomes_a_customer(broken::sends_another_too);
    }
}
