use doubles::{double, verify};

#[double]
trait Mailer {
    #[double(type Id = u32)]
    //~^ `#[double]` has no options on an associated type
    type Id;
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    //~^ type annotations needed
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
