use doubles::double;

#[double(name = "Postman")]
//~^ write this option as `name = OtherName`
trait Mailer {
    fn send(&self, to: &str);
}

fn main() {
    let _ = Postman::new();
}
