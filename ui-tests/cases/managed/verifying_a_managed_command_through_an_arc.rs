use std::sync::Arc;

use doubles::{double, verify};

#[double(managed)]
trait Database {
    fn save(&mut self, id: u32);
}

fn main() {
    let database = Arc::new(DatabaseDouble::new());
    verify(&database).save(1).once();
    //~^ cannot verify `Database::save`: `Database` is a managed dependency
}
