use doubles::{double, verify};

#[double]
trait Named {
    fn name(&self) -> String;
}

#[double(extends(Named))]
//~^ cannot find macro `Named`
trait Mailer: Named {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    //~^ `MailerDouble`
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
