//! A stub.
//!
//! The number of users is an input to the report. The tests supply it and assert on the report. Whether
//! it was read once, twice or from a cache is nobody's business, so
//! `verify(&database).number_of_users().once()` does not compile.
//!
//! Run them with `cargo test --example report`.

use doubles::double;

#[double]
pub trait Database {
    fn number_of_users(&self) -> usize;
}

pub fn create_report(database: &impl Database) -> String {
    match database.number_of_users() {
        1 => "We have 1 user.".to_owned(),
        count => format!("We have {count} users."),
    }
}

struct Names(Vec<&'static str>);

impl Database for Names {
    fn number_of_users(&self) -> usize {
        self.0.len()
    }
}

fn main() {
    println!("{}", create_report(&Names(vec!["Ada", "Grace", "Edsger"])));
}

#[cfg(test)]
#[doubles::strict]
mod tests {
    use doubles::stub;

    use super::*;

    #[test]
    fn the_report_gives_the_number_of_users() {
        let database = DatabaseDouble::new();
        stub(&database).number_of_users().returns(10);

        let report = create_report(&database);

        assert_eq!(report, "We have 10 users.");
    }

    #[test]
    fn one_user_is_reported_in_the_singular() {
        let database = DatabaseDouble::new();
        stub(&database).number_of_users().returns(1);

        let report = create_report(&database);

        assert_eq!(report, "We have 1 user.");
    }
}
