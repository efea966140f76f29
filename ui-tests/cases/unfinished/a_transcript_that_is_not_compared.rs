#![deny(unused_must_use)]

use doubles::{double, transcript};

#[double]
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    transcript(&mailer);
    //~^ must be used
}
