use doubles::{double, verify};

#[double(nme = Postman)]
//~^ unknown option `nme`: did you mean `name`?
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = Postman::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
