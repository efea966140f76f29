use doubles::{double, verify};

#[derive(Debug)]
struct Email;

#[double]
trait Mailer {
    fn send(&self, email: Email);
}

fn main() {
    let mailer = MailerDouble::new();
    verify(&mailer).send(Email).once();
    //~^ `Email` cannot be matched by value
}
