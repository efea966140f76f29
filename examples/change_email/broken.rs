//! Controllers that save the right data and report success, but mislead the systems on the bus.

use crate::controller::{Error, Services, dispatch, save_change};
use crate::domain::Event;

pub(crate) fn drops_the_message(services: &mut Services<'_>, user_id: u32, email: &str) -> Result<(), Error> {
    for event in save_change(services.database, user_id, email)? {
        if let Event::UserTypeChanged { .. } = event {
            dispatch(services, &event);
        }
    }
    Ok(())
}

pub(crate) fn sends_it_twice(services: &mut Services<'_>, user_id: u32, email: &str) -> Result<(), Error> {
    for event in save_change(services.database, user_id, email)? {
        dispatch(services, &event);
    }
    services.bus.send_email_changed(user_id, email);
    Ok(())
}

pub(crate) fn malforms_it(services: &mut Services<'_>, user_id: u32, email: &str) -> Result<(), Error> {
    for event in save_change(services.database, user_id, email)? {
        match event {
            Event::EmailChanged { .. } => services.bus.send_email_changed(user_id, &format!("{email:?}")),
            Event::UserTypeChanged { .. } => dispatch(services, &event),
        }
    }
    Ok(())
}

pub(crate) fn sends_another_too(services: &mut Services<'_>, user_id: u32, email: &str) -> Result<(), Error> {
    for event in save_change(services.database, user_id, email)? {
        dispatch(services, &event);
    }
    services.bus.0.send(&format!("Type: USER LEFT; Id: {user_id}"));
    Ok(())
}
