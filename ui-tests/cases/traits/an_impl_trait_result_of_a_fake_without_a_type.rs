use doubles::{double, verify};

#[double(fake)]
trait Mailer {
    fn quota(&self) -> impl Into<u64>;
    //~^ the double needs a concrete type for the `impl Trait` result of `quota`
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
