use doubles::{double, verify};

#[double(managed)]
trait Database {
    fn count(&self) -> usize;
}

fn main() {
    let database = DatabaseDouble::new();
    verify(&database).count().once();
    //~^ cannot verify `Database::count`: `Database` is a managed dependency
}
