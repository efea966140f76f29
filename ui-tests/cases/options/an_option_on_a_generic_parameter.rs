use doubles::{any, double, verify};

#[double]
trait Mailer {
    fn send<#[double(opaque)] T: AsRef<str>>(&self, to: T);
    //~^ `#[double]` has no options on a generic parameter
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send(any()).once();
}
