use doubles::{double, verify};

#[double(managed, fake)]
trait Database {
    fn save(&mut self, id: u32);
}

struct InMemory;

impl Database for InMemory {
    fn save(&mut self, _: u32) {}
}

fn main() {
    let database = DatabaseDouble::new().backed_by(InMemory);
    verify(&database).save(1).once();
    //~^ is not a double
    //~^ is not a double
}
