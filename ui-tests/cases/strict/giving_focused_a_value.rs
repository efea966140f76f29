#[doubles::strict(focused = false)]
//~^ `focused` takes no value
fn check() {}

fn main() {
    check();
}
