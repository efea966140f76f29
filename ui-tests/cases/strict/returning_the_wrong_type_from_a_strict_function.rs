#[doubles::strict]
fn check(count: u8) -> Result<(), String> {
    assert_eq!(count, 1);
    Some(())
    //~^ mismatched types
}

fn main() {
    check(1).unwrap();
}
