use doubles::{double, verify};

#[double(strict)]
//~^ unknown option `strict`
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
