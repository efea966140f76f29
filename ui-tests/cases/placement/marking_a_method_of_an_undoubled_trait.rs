use doubles::double;

trait Mailer {
    #[double(command)]
    fn send(&self, to: &str) -> u32;
    //~^ `#[double]` goes on a trait
}

fn main() {}
