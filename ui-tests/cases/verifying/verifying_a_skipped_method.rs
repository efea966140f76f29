use doubles::{double, verify};

#[double]
trait Mailer {
    #[double(skip)]
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    verify(&mailer).send("ada").once();
    //~^ cannot verify `Mailer::send`: it is marked `#[double(skip)]`
}
