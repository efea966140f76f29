//! A trait that compiles also compiles with `#[double]`, with no new warning, whether or not the
//! `generate` feature is on.
//!
//! Traits are put together at random from the rows of [`tables`], written out as crates of their own,
//! and checked with Clippy's pedantic group. Run it with `cargo test --test generated`.
//!
//! | Variable | Default | Meaning |
//! | --- | --- | --- |
//! | `GENERATED_COUNT` | 300 | How many traits. |
//! | `GENERATED_SEED` | 0 | Which traits. A trait depends only on the seed, its number and the tables. |
//! | `GENERATED_EDITION` | 2018, 2021 and 2024 in turn | One edition for all of them. |
//! | `GENERATED_CONTROL` | 0 | 1 leaves `#[double]` out. What fails then is a fault of the tables. |
//!
//! After adding a row, run a few thousand traits under the control.

mod definition;
mod draft;
mod method;
mod module;
mod report;
mod settings;
mod shape;
mod tables;
mod workspace;

use fastrand::Rng;
use module::Module;
use settings::{Build, Settings};
use workspace::Workspace;

#[test]
fn generated_traits_compile_without_warnings() {
    let settings = Settings::from_environment();

    assert_compiles(&settings, if settings.control { Build::Control } else { Build::Doubled });
}

#[test]
fn generated_traits_survive_a_build_without_generate() {
    assert_compiles(&Settings::from_environment(), Build::Production);
}

fn assert_compiles(settings: &Settings, build: Build) {
    let mut rng = Rng::with_seed(settings.seed);
    let modules: Vec<_> = (0..settings.count)
        .map(|number| Module::generate(number, Rng::with_seed(rng.u64(..)), build))
        .collect();
    let workspace = Workspace::write(settings, build, &modules).expect("the crates can be written");

    let output = workspace.check().expect("Cargo can be run");

    if let Some(failure) = report::failure(&output, &modules) {
        panic!("{failure}\nThe crates are in {}\nThe settings were {settings}", workspace.root.display());
    }
}
