use doubles::{double, stub};

#[double]
trait Mailer {
    #[double(reslt = u32)]
    //~^ unknown option `reslt`: did you mean `result`?
    fn quota(&self) -> impl Into<u64>;
    fn send(&self, to: &str);
}

fn main() {
    let mailer = MailerDouble::new();
    stub(&mailer).quota().returns(3);
}
