use doubles::{double, verify};

#[double(name = Mailer)]
//~^ the double needs a name other than the trait's
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
