#[doubles::strict(queries)]
//~^ `#[strict]` takes only `crate = path`
fn check() {}

fn main() {
    check();
}
