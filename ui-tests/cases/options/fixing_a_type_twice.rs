use doubles::{double, verify};

#[double(type Id = u32, type Id = u64)]
//~^ `type Id` is given twice
trait Mailer {
    type Id;
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
