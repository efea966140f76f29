use std::rc::Rc;

use doubles::{any, double, stub};

#[double]
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    let prefix = Rc::new("to");
    stub(&mailer).send(any()).answers(move |to| println!("{prefix} {to}"));
    //~^ cannot be sent between threads safely
}
