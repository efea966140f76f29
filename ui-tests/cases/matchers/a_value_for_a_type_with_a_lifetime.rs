use doubles::{double, verify};

#[derive(Debug, PartialEq)]
struct Email<'a>(&'a str);

#[double]
trait Mailer {
    fn send(&self, email: Email<'_>);
}

fn main() {
    let mailer = MailerDouble::new();
    verify(&mailer).send(Email("ada")).once();
    //~^ only `any()` and `debug_contains("text")` match this parameter
}
