#[doubles::strict(crate = doubles, crate = doubles)]
//~^ this option of `#[strict]` is given twice
fn check() {}

fn main() {
    check();
}
