#[doubles::strict]
//~^ `#[strict]` goes on a test function, or on an inline module of tests
trait Mailer {
    fn send(&self);
}

fn main() {
    let _: Option<&dyn Mailer> = None;
}
