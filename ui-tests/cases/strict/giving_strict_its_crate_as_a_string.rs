#[doubles::strict(crate = "doubles")]
//~^ `#[strict]` takes only `crate = path`
fn check() {}

fn main() {
    check();
}
