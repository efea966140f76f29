use doubles::double;

#[double]
fn send() {}
//~^ `#[double]` goes on a trait

fn main() {
    send();
}
