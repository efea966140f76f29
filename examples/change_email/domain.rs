//! The business rules. They touch nothing outside the process, so nothing here is ever doubled.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum UserType {
    Customer,
    Employee,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct User {
    pub(crate) id: u32,
    pub(crate) email: String,
    pub(crate) user_type: UserType,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Company {
    pub(crate) domain: String,
    pub(crate) employees: u32,
}

pub(crate) enum Event {
    EmailChanged { user_id: u32, email: String },
    UserTypeChanged { user_id: u32, from: UserType, to: UserType },
}

impl User {
    /// Whoever has an address at the company's domain is one of its employees.
    pub(crate) fn change_email(&mut self, email: &str, company: &mut Company) -> Vec<Event> {
        if self.email == email {
            return Vec::new();
        }
        self.email = email.to_owned();
        let mut events = vec![Event::EmailChanged { user_id: self.id, email: email.to_owned() }];

        let user_type = company.user_type_of(email);
        if user_type != self.user_type {
            match user_type {
                UserType::Employee => company.employees += 1,
                UserType::Customer => company.employees -= 1,
            }
            events.push(Event::UserTypeChanged { user_id: self.id, from: self.user_type, to: user_type });
            self.user_type = user_type;
        }
        events
    }
}

impl Company {
    fn user_type_of(&self, email: &str) -> UserType {
        match email.rsplit_once('@') {
            Some((_, domain)) if domain == self.domain => UserType::Employee,
            _ => UserType::Customer,
        }
    }
}
