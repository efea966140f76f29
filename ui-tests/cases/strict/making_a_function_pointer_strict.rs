#[doubles::strict]
//~^ `#[strict]` goes on a test function
static CHECK: fn() = main;

fn main() {
    let _ = CHECK;
}
