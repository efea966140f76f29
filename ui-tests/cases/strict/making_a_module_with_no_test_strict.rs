#[doubles::strict]
//~^ `#[strict]` found no test in this module
mod tests {
    pub fn lacks_the_attribute() {}

    mod nested {}
}

fn main() {
    tests::lacks_the_attribute();
}
