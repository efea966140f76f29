use doubles::{double, verify};

#[double]
trait Mailer {
    #[double(result = u32)]
    //~^ `result` names the type behind an `impl Trait` result
    fn quota(&self) -> u32;
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
