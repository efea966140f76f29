use doubles::{Double, double, verify_no_other_calls};

#[double(managed)]
trait Database {
    fn save(&mut self, id: u32);
}

fn stayed_silent(double: &impl Double) {
    verify_no_other_calls(double);
}

fn main() {
    let database = DatabaseDouble::new();
    stayed_silent(&database);
    //~^ cannot verify the calls of a managed dependency
}
