use doubles::{double, verify};

#[double]
trait Mailer {
    #[double(result = u32)]
    //~^ `result` cannot go with a default body
    fn quota(&self) -> impl Into<u64> {
        0_u32
    }
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
