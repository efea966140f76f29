use doubles::{double, verify};

#[double(command)]
//~^ `command` goes on a method, not on a trait
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
