use doubles::{double, stub};

#[double]
trait Names {
    fn lookup<'a>(&'a self) -> Box<dyn Fn(u32) -> &'a str + 'a>;
}

fn main() {
    let names = NamesDouble::new();
    stub(&names).lookup().returns(Box::new(|_: u32| "ada"));
    //~^ cannot stub `Names::lookup`: `'static` data cannot stand in
}
