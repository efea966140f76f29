use doubles::{double, verify};

#[double]
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    verify(&mailer).send(|to: &str| to.is_empty()).once();
    //~^ is not a matcher for an argument of type `str`
}
