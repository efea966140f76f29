use doubles::{double, verify};

#[double]
trait Mailer {
    fn send(&self, #[double(skip)] to: &str);
    //~^ `skip` goes on a method, not on a parameter
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
