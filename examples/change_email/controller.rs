//! The code under test.

use crate::domain::Event;
use crate::edge::{Database, DomainLogger, MessageBus};

pub(crate) struct Services<'a> {
    pub(crate) database: &'a mut dyn Database,
    pub(crate) bus: MessageBus<'a>,
    pub(crate) logger: &'a dyn DomainLogger,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Error {
    UnknownUser,
    NotSaved,
}

pub(crate) fn change_email(services: &mut Services<'_>, user_id: u32, email: &str) -> Result<(), Error> {
    for event in save_change(services.database, user_id, email)? {
        dispatch(services, &event);
    }
    Ok(())
}

pub(crate) fn save_change(
    database: &mut dyn Database,
    user_id: u32,
    email: &str,
) -> Result<Vec<Event>, Error> {
    let mut user = database.user(user_id).ok_or(Error::UnknownUser)?;
    let mut company = database.company();
    let events = user.change_email(email, &mut company);
    database.save(&user, &company).map_err(|_| Error::NotSaved)?;
    Ok(events)
}

pub(crate) fn dispatch(services: &Services<'_>, event: &Event) {
    match *event {
        Event::EmailChanged { user_id, ref email } => services.bus.send_email_changed(user_id, email),
        Event::UserTypeChanged { user_id, from, to } => {
            services.logger.user_type_has_changed(user_id, from, to)
        }
    }
}
