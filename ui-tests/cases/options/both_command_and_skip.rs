use doubles::{double, stub, verify};

#[double]
trait Mailer {
    #[double(command, skip)]
    //~^ `skip` contradicts `command`
    fn send(&self, to: &str) -> u32;
}

fn main() {
    let mailer = MailerDouble::new();
    stub(&mailer).send("ada").returns(7);
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
