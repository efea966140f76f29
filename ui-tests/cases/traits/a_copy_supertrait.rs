use doubles::{double, verify};

#[double]
trait Mailer: Copy {
//~^ a double cannot be `Copy`
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    //~^ `send`
    verify(&mailer).send("ada").once();
}
