//! The options `name`, `crate`, `managed`, `skip` and `opaque`.

use std::sync::atomic::{AtomicBool, Ordering};

use doubles::*;

use crate::failure::failure_of;

mod testing {
    pub(super) use doubles as kit;
}

#[test]
fn name_renames_the_double() {
    #[double(name = SilentBell)]
    trait Bell {
        fn ring(&self);
    }
    let bell = SilentBell::new();

    bell.ring();

    failure_of(|| verify_no_other_calls(&bell)).mentions("SilentBell received").mentions("Bell::ring()");
}

#[test]
fn crate_says_where_a_re_export_is() {
    #[testing::kit::double(crate = testing::kit)]
    trait Bell {
        fn ring(&self);
    }
    let bell = BellDouble::new();

    bell.ring();

    verify(&bell).ring().once();
}

#[test]
fn the_attribute_and_its_helpers_may_be_conditional() {
    #[cfg_attr(test, doubles::double)]
    trait Till {
        #[cfg_attr(test, double(command))]
        fn charge(&self, #[cfg_attr(test, double(opaque))] card: u64, cents: u32) -> u32;
    }
    let till = TillDouble::new();
    stub(&till).charge(any(), 5).returns(1);

    till.charge(4242, 5);

    assert_eq!(transcript(&till), "charge(card: _, cents: 5)\n");
}

#[double(managed)]
trait Database {
    fn count(&self) -> u32;
    fn save(&self, name: &str) -> Result<(), String>;
}

#[test]
fn a_managed_dependency_can_be_stubbed() {
    let database = DatabaseDouble::new();

    stub(&database).count().returns(2);
    stub(&database).save("").returns(Err("empty".to_owned()));

    assert_eq!((database.count(), database.save("")), (2, Err("empty".to_owned())));
}

#[test]
fn an_unstubbed_command_of_a_managed_dependency_succeeds() {
    assert_eq!(DatabaseDouble::new().save("ada"), Ok(()));
}

#[double]
trait Printer {
    fn print(&self, page: u32);
    #[double(skip)]
    fn print_cover(&self) {
        self.print(0);
    }
    #[double(skip)]
    fn calibrate(&self);
}

#[test]
fn a_skipped_method_runs_its_default_body_unrecorded() {
    let printer = PrinterDouble::new();

    printer.print_cover();

    assert_eq!(transcript(&printer), "print(page: 0)\n");
}

#[test]
fn a_skipped_method_with_no_body_fails_the_call_and_later_verifications() {
    let printer = PrinterDouble::new();

    failure_of(|| printer.calibrate()).mentions("Printer::calibrate");

    failure_of(|| verify_no_other_calls(&printer)).mentions("Printer::calibrate");
}

#[double]
trait Vault {
    fn unlock(&self, user: &str, #[double(opaque)] password: String) -> bool;
    fn label(&self, #[double(opaque)] text: impl Into<String>);
}

#[test]
fn an_answer_still_gets_an_opaque_argument() {
    let vault = VaultDouble::new();

    stub(&vault).unlock("ada", any()).answers(|_, password| password == "secret");

    assert!(vault.unlock("ada", "secret".to_owned()));
}

#[test]
fn an_opaque_argument_stays_out_of_failures() {
    let vault = VaultDouble::new();

    let failure = failure_of(|| vault.unlock("ada", "secret".to_owned()));

    failure.mentions(r#"unlock(user: "ada", password: _)"#);
}

#[test]
fn an_opaque_generic_argument_is_erased_and_not_converted() {
    struct Watched<'a>(&'a AtomicBool);
    impl From<Watched<'_>> for String {
        fn from(watched: Watched<'_>) -> Self {
            watched.0.store(true, Ordering::Relaxed);
            Self::new()
        }
    }
    let (vault, converted) = (VaultDouble::new(), AtomicBool::new(false));
    stub(&vault).label(any()).answers(|_: Erased| ());

    vault.label(Watched(&converted));

    verify(&vault).label(any()).once();
    assert!(!converted.into_inner());
}
