use doubles::{double, stub, verify};

#[double]
trait Mailer {
    #[double(opaque)]
    //~^ `opaque` goes on a parameter, not on a method
    fn send(&self, to: &str) -> u32;
}

fn main() {
    let mailer = MailerDouble::new();
    stub(&mailer).send("ada").returns(7);
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
