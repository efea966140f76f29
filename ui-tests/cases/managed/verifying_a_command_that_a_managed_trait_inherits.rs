use doubles::{double, verify};

#[double(extendable)]
trait Table {
    fn save(&mut self, id: u32);
}

#[double(managed, extends(Table))]
trait Database: Table {
    fn commit(&mut self);
}

fn main() {
    let database = DatabaseDouble::new();
    verify(&database).save(1).once();
    //~^ is a managed dependency
}
