use doubles::{double, verify};

#[double]
trait Mailer {
    fn send(&self, #[double] to: &str);
    //~^ `#[double]` on a parameter needs an option
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
