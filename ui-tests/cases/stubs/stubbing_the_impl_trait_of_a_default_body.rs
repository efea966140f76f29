use doubles::{double, stub};

#[double]
trait Mailer {
    fn quota(&self) -> impl Into<u64> {
        0_u32
    }
}

fn main() {
    let mailer = MailerDouble::new();
    stub(&mailer).quota().returns(3);
    //~^ cannot stub `Mailer::quota`: the type behind its `impl Trait` result
}
