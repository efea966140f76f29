use doubles::{double, verify};

#[double(name)]
//~^ write this option as `name = OtherName`
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
