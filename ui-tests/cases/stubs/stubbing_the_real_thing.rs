use doubles::stub;

struct Bank;

fn main() {
    stub(&Bank).latest("EUR").returns(1);
    //~^ `Bank` is not a double
    //~^ is not a double
}
