#[doubles::strict(crate =)]
//~^ `#[strict]` takes only `crate = path`
fn check() {}

fn main() {
    check();
}
