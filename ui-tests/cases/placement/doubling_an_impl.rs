use doubles::double;

struct Mailer;

#[double]
impl Mailer {
//~^ `#[double]` goes on a trait
    fn send(&self) {}
}

fn main() {
    Mailer.send();
}
