use doubles::{double, verify};

#[double(fake)]
trait Mailer {
    #[double(result = u32)]
    //~^ `result` cannot go with `fake`
    fn quota(&self) -> impl Into<u64>;
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
