use doubles::{double, verify};

#[double]
trait Mailer {
    fn send(&self, to: Option<&str>);
}

fn main() {
    let mailer = MailerDouble::new();
    verify(&mailer).send("ada").once();
    //~^ is not a matcher for an argument of type `Option<&'static str>`
}
