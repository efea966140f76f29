use doubles::{any, double, stub};

#[double]
trait Names {
    fn first<'a>(&self, names: &'a [String]) -> &'a str;
}

fn main() {
    let names = NamesDouble::new();
    stub(&names).first(any()).times(2).returns("ada");
    //~^ a stub has no count
}
