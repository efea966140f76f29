use doubles::{double, stub};

#[double]
trait Mailer {
    #[double(skip)]
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    stub(&mailer).send("ada").returns(());
    //~^ cannot stub `Mailer::send`: it is marked `#[double(skip)]`
}
