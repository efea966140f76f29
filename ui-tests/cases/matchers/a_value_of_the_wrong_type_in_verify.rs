use doubles::{double, verify};

#[double]
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    verify(&mailer).send(true).once();
    //~^ `bool` cannot match an argument of type `str`
}
