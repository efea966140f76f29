use doubles::{double, verify};

#[double]
trait Mailer {
    const LIMIT: u32;
    //~^ the double needs a value for `LIMIT`
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
