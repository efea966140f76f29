//! Where the application meets the world.

use std::io;

use doubles::double;

use crate::domain::{Company, User, UserType};

/// No other system reads this database, so it is `managed`: verifying a call to it does not compile.
#[double(managed, fake)]
pub(crate) trait Database {
    fn user(&self, id: u32) -> Option<User>;
    fn company(&self) -> Company;
    /// Saves both or neither.
    fn save(&mut self, user: &User, company: &Company) -> io::Result<()>;
}

/// The last type before the wire. Doubling it, rather than [`MessageBus`], puts the text that other
/// systems parse under test.
#[double]
pub(crate) trait Bus {
    fn send(&self, message: &str);
}

/// Turns events into the messages that other systems expect.
pub(crate) struct MessageBus<'a>(pub(crate) &'a dyn Bus);

impl MessageBus<'_> {
    pub(crate) fn send_email_changed(&self, user_id: u32, email: &str) {
        self.0.send(&format!("Type: USER EMAIL CHANGED; Id: {user_id}; NewEmail: {email}"));
    }
}

/// Support staff rely on what is logged but not on its wording, so this is doubled above the text.
#[double]
pub(crate) trait DomainLogger {
    fn user_type_has_changed(&self, user_id: u32, from: UserType, to: UserType);
}
