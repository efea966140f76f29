use doubles::{double, stub};

#[double]
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    stub(&mailer).send("ada").never();
    //~^ a stub has no count
}
