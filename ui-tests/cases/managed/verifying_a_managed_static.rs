use doubles::{double, verify};

#[double(managed)]
trait Database {
    fn migrate();
}

fn main() {
    let statics = DatabaseDouble::statics();
    verify(&statics).migrate().once();
    //~^ cannot verify `Database::migrate`: `Database` is a managed dependency
}
