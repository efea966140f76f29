use doubles::{double, verify};

#[double]
trait Mailer {
    type Draft<'a> where Self: 'a;
    //~^ the double needs a type for the generic associated type `Draft`
    fn draft(&self) -> Self::Draft<'_>;
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    verify(&mailer).send("ada").once();
}
