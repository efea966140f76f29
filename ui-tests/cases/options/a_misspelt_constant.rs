use doubles::{double, verify};

#[double(const LIMT = 3)]
//~^ `Mailer` has no associated constant `LIMT`
trait Mailer {
    const LIMIT: u32;
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
