use doubles::{any, double, verify};

#[double]
trait Mailer {
    fn send(&self, #[double(opaqe)] to: &str);
    //~^ unknown option `opaqe`: did you mean `opaque`?
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send(any()).once();
}
