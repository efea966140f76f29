use doubles::{double, verify};

#[double(managed)]
trait Database {
    fn save(&mut self, id: u32);
}

fn main() {
    let database = DatabaseDouble::new();
    verify(&database).save(1).once();
    //~^ cannot verify `Database::save`: `Database` is a managed dependency
}
