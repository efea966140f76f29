use doubles::{double, verify};

#[double("Postman")]
//~^ expected the name of an option
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
