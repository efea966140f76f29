use doubles::{double, verify};

#[double(extendable)]
trait Named {
    fn name(&self) -> String;
}

#[double(extends = Named)]
//~^ write this option as `extends(Supertrait)`
trait Mailer: Named {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
