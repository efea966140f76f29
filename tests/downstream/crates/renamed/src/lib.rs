//! Nothing here is called `doubles`.

pub mod testing {
    pub use mocks as kit;
}

#[mocks::double(crate = mocks, extendable)]
pub trait Mailer {
    #[double(command)]
    fn send(&self, to: &str) -> u32;
}

#[testing::kit::double(crate = crate::testing::kit, extends(Mailer))]
pub trait Newsletter: Mailer {
    fn unsubscribe(&self, address: &str);
}

#[mocks::strict(crate = mocks)]
#[test]
fn under_another_name() {
    let mailer = MailerDouble::new();
    mocks::stub(&mailer).send(mocks::any()).returns(7);

    mailer.send("ada");

    mocks::verify(&mailer).send(mocks::matching!("ada" | "grace")).once();
}

#[testing::kit::strict(crate = crate::testing::kit)]
#[test]
fn through_a_re_export() {
    let newsletter = NewsletterDouble::new();

    newsletter.unsubscribe("ada");

    testing::kit::verify(&newsletter).unsubscribe("ada").once();
    testing::kit::verify(&newsletter).send("ada").never();
}
