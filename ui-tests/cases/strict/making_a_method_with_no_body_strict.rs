trait Suite {
    #[doubles::strict]
    //~^ `#[strict]` goes on a test function
    fn run(&self);
}

fn main() {
    let _ = <dyn Suite>::run;
}
