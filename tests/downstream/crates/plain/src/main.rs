//! One line under `[dependencies]`, which turns doubles on for the whole build.

#[doubles::double]
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    mailer.send("ada");
    print!("{}", doubles::transcript(&mailer));
}
