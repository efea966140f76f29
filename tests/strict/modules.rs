//! Which functions of a module become strict.

use doubles::strict;

use crate::alone::failure_alone;
use crate::failure::failure_of;

#[strict]
mod whole {
    #![allow(dead_code, unused_braces)]
    //! Tests among items that are easy to misread.

    use doubles::*;
    use tokio::test as apply;
    use tokio::test as case;
    use tokio::test as my_test;
    use tokio::test as parameterized;
    use tokio::test as with_test_log;
    use tokio::test as testcase;
    use tokio::test as quickcheck;
    use tokio::test as test_case;
    use tokio::test as test_matrix;

    use crate::support::{Mailer, MailerDouble, stray};

    pub(crate) struct Wide<const N: usize, const M: usize>;
    const CALLBACK: fn() = if true { helper_without_a_test } else { || () };
    macro_rules! latest {
        () => {
            "A helper, although its attributes hold such words."
        };
    }

    impl Wide<{ 1 }, { 2 }> {
        fn test() {}
    }

    #[cfg(test)]
    #[cfg_attr(test, inline)]
    #[doc = latest!()]
    pub(super) fn helper() -> MailerDouble {
        let mailer = MailerDouble::new();
        mailer.send("ada");
        mailer
    }

    fn helper_without_a_test() {}

    #[test]
    #[ignore = "another test runs it"]
    pub(crate) fn plain()
    where
        Wide<{ 1 }, { 2 }>: Sized,
    {
        stray("eve");
    }

    #[cfg_attr(all(), ignore = "another test runs it", cfg_attr(test, ::core::prelude::v1::test))]
    fn configured() {
        stray("eve");
    }

    #[my_test]
    #[ignore = "another test runs it"]
    async fn ends_in_test() {
        stray("eve");
    }

    #[test_case]
    #[ignore = "another test runs it"]
    async fn by_test_case() {
        stray("eve");
    }

    #[test_matrix]
    #[ignore = "another test runs it"]
    async fn by_test_matrix() {
        stray("eve");
    }

    #[quickcheck]
    #[ignore = "another test runs it"]
    async fn by_quickcheck() {
        stray("eve");
    }

    #[apply]
    #[ignore = "another test runs it"]
    async fn by_apply() {
        stray("eve");
    }

    #[case]
    #[ignore = "another test runs it"]
    async fn by_case() {
        stray("eve");
    }

    #[parameterized]
    #[ignore = "another test runs it"]
    async fn by_parameterized() {
        stray("eve");
    }

    #[with_test_log]
    #[ignore = "another test runs it"]
    async fn by_with_test_log() {
        stray("eve");
    }

    #[testcase]
    #[ignore = "another test runs it"]
    async fn by_testcase() {
        stray("eve");
    }

    #[test]
    #[strict]
    #[ignore = "another test runs it"]
    #[should_panic]
    fn marked_twice() {
        stray("eve");
        panic!();
    }

    mod without_tests {}

    pub(super) mod outer {
        mod inner {
            #![allow(unused)]
            #[test]
            #[ignore = "another test runs it"]
            fn nested() {
                crate::support::stray("eve");
            }
        }
    }
}

#[test]
fn every_test_in_a_module_is_strict() {
    let tests = ["plain", "configured", "ends_in_test", "marked_twice", "outer::inner::nested"];
    for test in tests.into_iter().chain(["by_test_case", "by_test_matrix", "by_quickcheck", "by_apply"]) {
        failure_alone(&format!("modules::whole::{test}")).mentions("send(to: \"eve\")");
    }
}

#[test]
fn a_test_attribute_has_test_anywhere_in_its_name_or_is_named_case_or_parameterized() {
    for test in ["by_with_test_log", "by_testcase", "by_case", "by_parameterized"] {
        failure_alone(&format!("modules::whole::{test}")).mentions("send(to: \"eve\")");
    }
}

#[test]
fn a_helper_in_a_strict_module_is_not_strict() {
    let mailer = whole::helper();

    failure_of(|| doubles::verify_no_other_calls(&mailer)).mentions("ada");
}
