use doubles::{double, transcript};

#[double]
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer: Box<dyn Mailer> = Box::new(MailerDouble::new());
    assert_eq!(transcript(&mailer), "");
    //~^ `Box<dyn Mailer>
}
