use doubles::{double, verify};

#[double]
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    verify(&mailer).send("ada").times(2_u32);
    //~^ `u32` is not a count of calls
}
