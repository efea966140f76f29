use doubles::{double, verify};

#[double]
trait Settings {
    fn get<T: 'static>(&self, key: &str) -> T;
}

fn main() {
    let settings = SettingsDouble::new();
    verify(&settings).get::<u32>("port").once();
    //~^ cannot verify `Settings::get`: it is a query
}
