use doubles::{double, verify};

#[double]
trait Mailer {
    fn send(&self, #[double(opaque)] to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    verify(&mailer).send("ada").once();
    //~^ only `any()` matches this parameter
}
