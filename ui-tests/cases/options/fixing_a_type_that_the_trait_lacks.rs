use doubles::{double, verify};

#[double(type Id = u32)]
//~^ `Mailer` has no associated type `Id`
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
