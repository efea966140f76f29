use doubles::{double, verify};

#[double]
trait Mailer {
    #[double(const LIMIT = 3)]
    //~^ `#[double]` has no options on an associated constant
    const LIMIT: u32;
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
