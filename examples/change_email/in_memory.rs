//! A fake: a database that works, but keeps nothing once the process ends.

use std::collections::HashMap;
use std::io;

use crate::domain::{Company, User};
use crate::edge::Database;

pub(crate) struct InMemoryDatabase {
    company: Company,
    users: HashMap<u32, User>,
}

impl InMemoryDatabase {
    pub(crate) fn new(company: Company, users: impl IntoIterator<Item = User>) -> Self {
        Self { company, users: users.into_iter().map(|user| (user.id, user)).collect() }
    }
}

impl Database for InMemoryDatabase {
    fn user(&self, id: u32) -> Option<User> {
        self.users.get(&id).cloned()
    }

    fn company(&self) -> Company {
        self.company.clone()
    }

    fn save(&mut self, user: &User, company: &Company) -> io::Result<()> {
        self.users.insert(user.id, user.clone());
        self.company = company.clone();
        Ok(())
    }
}
