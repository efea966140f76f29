use doubles::{double, verify};

#[double(type Idd = u32)]
//~^ `Mailer` has no associated type `Idd`
trait Mailer {
    type Id;
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
