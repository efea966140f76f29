//! `doubles` under `[dev-dependencies]` alone.

#[cfg_attr(test, doubles::double(name = Postman))]
pub trait Mailer {
    #[cfg_attr(test, double(command))]
    fn send(&self, to: &str, #[cfg_attr(test, double(opaque))] password: &str) -> u32;
}

#[test]
fn helper_attributes_apply() {
    let mailer = Postman::new();
    doubles::stub(&mailer).send("ada", doubles::any()).returns(7);

    mailer.send("ada", "secret");

    assert_eq!(doubles::transcript(&mailer), "send(to: \"ada\", password: _)\n");
}
