use doubles::{double, verify};

#[double]
trait Mailer {
    fn send(#[double(command)] &self, to: &str);
    //~^ `#[double]` has no options on `self`
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
