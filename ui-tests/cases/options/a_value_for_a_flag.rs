use doubles::{double, verify};

#[double(fake = true)]
//~^ write this option as `fake`
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
