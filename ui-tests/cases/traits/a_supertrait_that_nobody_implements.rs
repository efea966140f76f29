use doubles::double;

trait Named {
    fn name(&self) -> String;
}

#[double]
trait Mailer: Named {
    fn send(&self, to: &str);
}

fn greet(mailer: &impl Mailer) {
    mailer.send("ada");
}

fn main() {
    greet(&MailerDouble::new());
    //~^ `MailerDouble: 
}
