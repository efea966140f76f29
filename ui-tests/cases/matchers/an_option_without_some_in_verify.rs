use doubles::{double, verify};

#[double]
trait Mailer {
    fn send(&self, to: Option<&str>);
}

fn main() {
    let mailer = MailerDouble::new();
    verify(&mailer).send("ada").once();
    //~^ cannot match an argument of type `Option<&str>`
}
