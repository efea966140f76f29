use doubles::{double, verify};

#[double]
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    verify(&mailer).send("ada").for_calls(2);
    //~^ are for a stub
}
