use std::sync::Arc;

use doubles::{double, transcript};

#[double(managed)]
trait Database {
    fn save(&mut self, id: u32);
}

fn main() {
    let database = Arc::new(DatabaseDouble::new());
    assert_eq!(transcript(&database), "");
    //~^ cannot verify the calls of a managed dependency
}
