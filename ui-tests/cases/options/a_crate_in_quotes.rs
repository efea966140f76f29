use doubles::{double, verify};

#[double(crate = "doubles")]
//~^ write this option as `crate = path`
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
