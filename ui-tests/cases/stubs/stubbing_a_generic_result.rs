use std::str::FromStr;

use doubles::{double, stub};

#[double]
trait Settings {
    fn load<T: FromStr>(&self, key: &str) -> Option<T>;
}

fn main() {
    let settings = SettingsDouble::new();
    stub(&settings).load::<u8>("size").returns(Some(1));
    //~^ cannot stub `Settings::load`: its result is generic and not `'static`
}
