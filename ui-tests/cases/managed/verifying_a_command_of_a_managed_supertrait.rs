use doubles::{double, verify};

#[double(managed, extendable)]
trait Database {
    fn save(&mut self, id: u32);
}

#[double(extends(Database))]
trait Outbox: Database {
    fn publish(&self, id: u32);
}

fn main() {
    let outbox = OutboxDouble::new();
    verify(&outbox).publish(1).once();
    verify(&outbox).save(1).once();
    //~^ cannot verify `Database::save`: `Database` is a managed dependency
}
