use doubles::{double, verify};

#[double]
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    verify(&mailer).send(true).once();
    //~^ `bool` is not a matcher for an argument of type `str`
}
