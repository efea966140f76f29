//! The attributes that make a function a test, and which `#[strict]` is nearest to such a test.

use doubles::*;

use crate::support::*;

#[test]
fn a_strict_module_covers_the_tests_of_each_crate() {
    let tests = ["yare::one", "yare::two", "async_yare::one", "case::test_case_1_one", "property"];
    each_fails_for_eve("attributes::failing", &tests);
}

#[strict]
mod failing {
    use super::*;

    #[::yare::parameterized(one = { 1 }, two = { 2 })]
    #[ignore = "another test runs it"]
    fn yare(number: u8) {
        assert!(number > 0);
        stray("eve");
    }

    #[::yare::parameterized(one = { 1 })]
    #[test_macro(tokio::test)]
    #[ignore = "another test runs it"]
    async fn async_yare(number: u8) {
        assert!(number > 0);
        stray("eve");
    }

    #[test_case::case(1; "one")]
    #[ignore = "another test runs it"]
    fn case(_number: u8) {
        stray("eve");
    }

    #[test_strategy::proptest]
    #[ignore = "another test runs it"]
    fn property(#[strategy(0..9_u8)] number: u8) {
        proptest::prop_assert!(number < 9);
        stray("eve");
    }
}

#[strict]
mod passing {
    use rstest::{fixture, rstest};
    use test_case::test_case;

    use super::*;

    #[fixture]
    fn greeted(mailer: MailerDouble) -> MailerDouble {
        mailer.send("ada");
        mailer
    }

    #[rstest]
    fn a_fixture_is_not_judged_on_its_own(greeted: MailerDouble) {
        verify(&greeted).send("ada").once();
    }

    #[test_strategy::proptest]
    #[ntest::timeout(60000)]
    fn a_property_can_return_early(#[strategy(0..9_u8)] number: u8) {
        proptest::prop_assume!(number != 3);
        proptest::prop_assert!(number < 9);
    }

    // test-case passes these attributes on in another order, with the module's mark first.
    #[test_case("ada")]
    #[test_case("bob")]
    #[strict(focused)]
    fn the_nearest_attribute_wins_though_the_attributes_are_reordered(to: &str) {
        stray(to);
    }
}

/// ntest's `test_case` refuses an attribute whose path has several segments, and gives an attribute only to the
/// case above it.
mod ntest_cases {
    use ntest::test_case;

    use super::*;

    #[test_case(1)]
    #[strict]
    #[ignore = "another test runs it"]
    #[test_case(2)]
    #[strict]
    #[ignore = "another test runs it"]
    fn numbered(number: u8) {
        assert!(number > 0);
        stray("eve");
    }

    #[test]
    fn each_case_is_strict_if_the_imported_attribute_is_below_it() {
        each_fails_for_eve("attributes::ntest_cases", &["numbered_1", "numbered_2"]);
    }
}
