use doubles::double;

#[double]
struct Mailer;
//~^ `#[double]` goes on a trait

fn main() {
    let _mailer = Mailer;
}
