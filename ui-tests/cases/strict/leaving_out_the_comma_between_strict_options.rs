#[doubles::strict(crate = doubles focused)]
//~^ with a comma between them
fn check() {}

fn main() {
    check();
}
