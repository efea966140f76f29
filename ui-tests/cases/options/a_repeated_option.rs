use doubles::{double, verify};

#[double(fake, fake)]
//~^ `fake` is given twice
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
