#![deny(unused_must_use)]

use std::time::Duration;

use doubles::{double, verify};

#[double]
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    verify(&mailer).send("ada").within_async(Duration::from_secs(1)).once();
    //~^ must be used
}
