//! A controller that behaves the same and uses the database differently. It caches the company, reads it
//! before the user, reads the user twice, and does not save when nothing has changed. A test that counted
//! or ordered those calls would fail here, with no bug to find.

use crate::controller::{Error, Services, dispatch};
use crate::domain::Company;
use crate::edge::Database;

pub(crate) fn change_email(services: &mut Services<'_>, user_id: u32, email: &str) -> Result<(), Error> {
    let mut cache = Cache::default();
    cache.company(services.database);

    if services.database.user(user_id).is_some_and(|user| user.email == email) {
        return Ok(());
    }
    let mut user = services.database.user(user_id).ok_or(Error::UnknownUser)?;
    let company = cache.company(services.database);
    let events = user.change_email(email, company);
    services.database.save(&user, company).map_err(|_| Error::NotSaved)?;

    events.iter().for_each(|event| dispatch(services, event));
    Ok(())
}

#[derive(Default)]
struct Cache(Option<Company>);

impl Cache {
    fn company(&mut self, database: &dyn Database) -> &mut Company {
        self.0.get_or_insert_with(|| database.company())
    }
}
