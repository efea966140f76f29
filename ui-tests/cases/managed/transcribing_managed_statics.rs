use doubles::{double, transcript};

#[double(managed)]
trait Database {
    fn migrate();
}

fn main() {
    let statics = DatabaseDouble::statics();
    assert_eq!(transcript(&statics), "");
    //~^ cannot verify the calls of a managed dependency
}
