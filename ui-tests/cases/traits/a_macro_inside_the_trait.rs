use doubles::{double, verify};

macro_rules! flush {
    () => {
        fn flush(&self);
    };
}

#[double]
trait Mailer {
    flush!();
    //~^ `#[double]` cannot see items that a macro makes inside the trait
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    //~^ `send`
    verify(&mailer).send("ada").once();
}
