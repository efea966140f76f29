use doubles::{double, verify_no_other_calls};

#[double(managed)]
trait Database {
    fn save(&mut self, id: u32);
}

fn main() {
    let database = DatabaseDouble::new();
    verify_no_other_calls(&database);
    //~^ cannot verify the calls of a managed dependency
}
