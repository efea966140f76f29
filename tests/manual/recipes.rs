//! Each recipe in `docs/recipes.md` fails on the bug that it is meant to catch.
//!
//! The recipes pass as doctests. Here each is built again as a module, with a bug planted in its code.

use std::path::Path;
use std::process::Command;
use std::{fs, io};

const LIBRARY: &str = env!("CARGO_MANIFEST_DIR");
const RECIPES: &str = include_str!("../../docs/recipes.md");

/// Words from a recipe's heading, a part of that recipe's code, and the bug to put in place of that part.
const BUGS: &[(&str, &str, &str)] = &[
    ("Share a set-up", "shop.ship(item);", "shop.ship(item); shop.ship(\"a gift\");"),
    ("Share a set-up", "price * 120 / 100", "(price * 120).div_ceil(100)"),
    ("error path", ".filter(", ".take_while("),
    ("a retry", ".or_else(|_| rates.fetch())\n", "\n"),
    ("a retry", ".or_else(|_| rates.fetch())\n", ".or_else(|_| rates.fetch()).or_else(|_| rates.fetch())\n"),
    ("a timeout", "timeout(Duration::from_secs(5), rates.latest()).await.ok()", "Some(rates.latest().await)"),
    ("a timeout", "timeout(Duration::from_secs(5)", "timeout(Duration::from_secs(50)"),
    (
        "a slow call",
        "tokio::join!(quotes.of(\"air\"), quotes.of(\"road\"))",
        "(quotes.of(\"air\").await, quotes.of(\"road\").await)",
    ),
    ("a cache", "*cache.get_or_init(|| rates.fetch())", "rates.fetch()"),
    ("not touched", "!name.is_empty() && directory.knows(name)", "directory.knows(name) && !name.is_empty()"),
    (
        "a worker",
        "queue.acknowledge(job).await",
        "{ queue.acknowledge(job).await; queue.acknowledge(job).await }",
    ),
    ("a worker", "queue.acknowledge(job).await", "drop(queue.acknowledge(job))"),
    ("sends nothing", "level > 2", "level >= 2"),
    ("a random id", "customer.into(), cents }", "customer.into(), cents: cents / 100 }"),
    ("any order", "HashSet::<u32>::from_iter(ids.to_vec())", "ids.to_vec()"),
    ("a matcher of your own", "180_f64.to_radians()", "180_f64"),
    ("a transaction", "tx.commit();", ""),
    ("in front of a fake", ".or_else(|_| users.save(name))", ".or(Ok(()))"),
    ("a callback", "degrees > 90", "degrees > 91"),
    ("not `Clone`", "dozens * 12", "dozens * 10"),
    ("Fill a buffer", "buffer[..length].to_vec()", "buffer.to_vec()"),
    ("list of rows", ".sum()", ".max().unwrap()"),
];

/// The heading and the code of each recipe.
fn recipes() -> impl Iterator<Item = (&'static str, &'static str)> {
    RECIPES.split("\n## ").skip(1).map(|section| {
        let heading = section.lines().next().unwrap();
        let code = section.split("```").nth(1).expect("a recipe has an example");
        (heading, code.trim_start_matches("rust,test_harness"))
    })
}

#[test]
fn every_recipe_has_a_bug_to_catch() {
    for (heading, _) in recipes() {
        assert!(BUGS.iter().any(|(words, ..)| heading.contains(words)), "no bug for: {heading}");
    }
}

#[test]
fn every_planted_bug_fails_a_test_of_its_recipe() -> io::Result<()> {
    let mut source = String::new();
    for (number, (words, part, bug)) in BUGS.iter().enumerate() {
        let (_, code) = recipes().find(|(heading, _)| heading.contains(words)).expect(words);
        assert_eq!(code.matches(part).count(), 1, "the recipe for {words:?} should have {part:?} once");
        source += &format!("mod bug_{number} {{{}}}\n", code.replace(part, bug));
    }

    let output = run_tests(&source)?;

    for (number, bug) in BUGS.iter().enumerate() {
        let test = format!("test bug_{number}::");
        let is_caught = output.lines().any(|line| line.starts_with(&test) && line.ends_with("FAILED"));
        assert!(is_caught, "not caught: {bug:?}\n{output}");
    }
    Ok(())
}

/// Runs the tests of a crate that has this source, and gives all that Cargo printed.
fn run_tests(source: &str) -> io::Result<String> {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("recipes");
    fs::create_dir_all(root.join("src"))?;
    fs::write(root.join("src/lib.rs"), source)?;
    let manifest = format!(
        "[workspace]\n[package]\nname = \"recipes\"\nedition = \"2024\"\n[dependencies]\n\
         doubles = {{ path = {LIBRARY:?} }}\nanyhow = \"1\"\nasync-trait = \"0.1\"\nfastrand = \"2\"\n\
         tokio = {{ version = \"1\", features = [\"macros\", \"rt\", \"test-util\"] }}\n"
    );
    fs::write(root.join("Cargo.toml"), manifest)?;
    // With the library's own versions, everything has been downloaded already.
    fs::copy(Path::new(LIBRARY).join("Cargo.lock"), root.join("Cargo.lock"))?;

    let output = Command::new(env!("CARGO"))
        .args(["test", "--lib", "--offline", "--color=never"])
        .env("CARGO_TARGET_DIR", root.join("target"))
        .env("CARGO_INCREMENTAL", "0")
        .env("CARGO_PROFILE_DEV_DEBUG", "0")
        .env("RUST_BACKTRACE", "0")
        .current_dir(&root)
        .output()?;
    Ok(String::from_utf8_lossy(&[output.stderr, output.stdout].concat()).into_owned())
}
