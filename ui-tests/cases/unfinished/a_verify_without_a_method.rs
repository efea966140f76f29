#![deny(unused_must_use)]

use doubles::{double, verify};

#[double]
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    verify(&mailer);
    //~^ must be used
}
