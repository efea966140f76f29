#[doubles::strict(queries = all)]
//~^ `#[strict]` takes only `crate = path`
fn check() {}

fn main() {
    check();
}
