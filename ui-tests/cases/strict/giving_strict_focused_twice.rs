#[doubles::strict(focused, crate = doubles, focused)]
//~^ this option of `#[strict]` is given twice
fn check() {}

fn main() {
    check();
}
