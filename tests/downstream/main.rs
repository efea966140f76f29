//! Every way of adding `doubles` to a project, tried on the small crates under `crates`.

mod coverage;
mod workspace;

use workspace::{cargo, output};

#[test]
fn a_production_build_has_no_third_party_crate() {
    let tree = cargo("tree --package shop --edges normal,build --prefix none").succeeds();

    let crates: Vec<_> = tree.lines().filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(crates, ["shop", "doubles", "doubles-macros"]);
}

#[test]
fn a_production_build_accepts_helper_attributes_and_if_enabled() {
    cargo("build --package shop --package checkout").succeeds();
}

#[test]
fn a_production_build_drops_foreign_traits_and_no_others() {
    cargo("build --package foreign-option").succeeds();
    cargo("build --package foreign-option --features doubles/generate").succeeds();
}

#[test]
fn a_production_build_has_no_double() {
    cargo("build --package shop --features name-the-double").fails_with("StoreDouble");
}

#[test]
fn the_double_exists_in_unit_tests_integration_tests_and_doctests() {
    cargo("test --package shop").passes(&["in_a_unit_test", "in_an_integration_test", "purchase (line"]);
}

#[test]
fn cargo_doc_shows_the_api_and_a_double_without_its_internals() {
    cargo("doc --no-deps --package shop --package doubles --features doubles/generate").succeeds();

    let double = output("doc/shop/struct.StoreDouble.html");
    assert!(double.contains("with_stock") && !double.contains("__handle"));
    assert!(output("doc/doubles/fn.stub.html").contains("chain/struct.Stubbing.html"));
    assert!(output("doc/doubles/chain/struct.Stubbing.html").contains("answers_once"));
}

#[test]
fn another_crate_can_use_the_double_and_extend_its_trait() {
    cargo("test --package checkout")
        .passes(&["uses_the_double_of_a_dependency", "extends_a_trait_of_a_dependency"]);
}

#[test]
fn a_plain_dependency_has_doubles_outside_tests() {
    let printed = cargo("run --package plain").succeeds();

    assert_eq!(printed, "send(to: \"ada\")\n");
}

#[test]
fn a_dev_dependency_leaves_nothing_in_a_production_build() {
    let tree = cargo("tree --package dev-only --edges normal,build").succeeds();

    assert_eq!(tree.lines().count(), 1, "{tree}");
    cargo("build --package dev-only").succeeds();
}

#[test]
fn a_dev_dependency_works_through_cfg_attr() {
    cargo("test --package dev-only").passes(&["helper_attributes_apply"]);
}

#[test]
fn doubles_in_a_build_script_do_not_reach_the_production_build() {
    cargo("build --package build-script").succeeds();
    cargo("build --package build-script --features name-the-double").fails_with("MailerDouble");
}

#[test]
fn a_no_std_crate_does_not_link_std_in_production() {
    cargo("build --package no-std --features panic-handler").succeeds();
}

#[test]
fn a_no_std_crate_has_doubles_in_its_tests() {
    cargo("test --package no-std").passes(&["a_hot_sensor_starts_the_fan"]);
}

#[test]
fn the_dependency_can_be_renamed_or_re_exported() {
    cargo("build --package renamed").succeeds();
    cargo("test --package renamed").passes(&["under_another_name", "through_a_re_export"]);
}

#[test]
fn edition_2018_can_stub_verify_and_match() {
    cargo("test --package edition-2018").passes(&["stubs_verifies_and_matches", "is_strict"]);
}

#[test]
fn edition_2021_can_stub_verify_and_match() {
    cargo("test --package edition-2021").passes(&["stubs_verifies_and_matches", "is_strict"]);
}

const RUN_ABORTING: &str = "run --quiet --package aborting --config profile.dev.panic='abort' --";

#[test]
fn where_panics_do_not_unwind_each_failure_after_the_first_still_panics() {
    for scenario in ["verify", "verify_no_other_calls", "failed_call", "unfinished_chain", "strict_test"] {
        let [printed, errors] = cargo(&format!("{RUN_ABORTING} {scenario}")).fails();

        assert_eq!(printed, "started\n", "{scenario}: {errors}");
        assert!(errors.contains("panicked at"), "{scenario}: {errors}");
    }
}

#[test]
fn where_panics_do_not_unwind_a_correct_test_passes_after_one_that_failed_holding_statics() {
    let [printed, errors] = cargo(&format!("{RUN_ABORTING} correct_test")).fails();

    assert_eq!(printed, "started\nreturned\n", "{errors}");
}
