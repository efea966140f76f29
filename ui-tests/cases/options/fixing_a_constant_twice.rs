use doubles::{double, verify};

#[double(const LIMIT = 1, const LIMIT = 2)]
//~^ `const LIMIT` is given twice
trait Mailer {
    const LIMIT: u32;
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
