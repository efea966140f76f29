//! Every link in the manual leads to a file and a heading that exist, and every page runs as a doctest.

use std::fs;
use std::path::{Path, PathBuf};

const LIBRARY: &str = env!("CARGO_MANIFEST_DIR");

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(Path::new(LIBRARY).join("docs")).unwrap().map(|entry| entry.unwrap().path());
    docs.chain([Path::new(LIBRARY).join("README.md")]).collect()
}

/// A page's text without its blocks of code.
fn prose(page: &Path) -> String {
    fs::read_to_string(page).unwrap().split("```").step_by(2).collect()
}

/// The anchor that GitHub gives to a heading.
fn anchor(heading: &str) -> String {
    let title = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    title.chars().filter(|character| character.is_alphanumeric() || "-_".contains(*character)).collect()
}

fn resolves(page: &Path, link: &str) -> bool {
    let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
    let has_heading = || prose(&target).lines().any(|line| line.starts_with('#') && anchor(line) == wanted);
    target.exists() && (wanted.is_empty() || has_heading())
}

#[test]
fn every_link_resolves() {
    let mut links = Vec::new();
    for page in pages() {
        for rest in prose(&page).split("](").skip(1) {
            links.push((page.clone(), rest.split(')').next().unwrap().to_owned()));
        }
    }
    assert!(links.len() > 50, "the links were not found");

    links.retain(|(page, link)| !resolves(page, link));

    assert_eq!(links, []);
}

#[test]
fn a_link_to_a_missing_file_or_heading_does_not_resolve() {
    let readme = Path::new(LIBRARY).join("README.md");

    let verdicts = ["docs/recipes.md#test-a-retry", "docs/recipes.md#test-nothing", "docs/none.md"];

    assert_eq!(verdicts.map(|link| resolves(&readme, link)), [true, false, false]);
}

#[test]
fn every_page_with_an_example_is_a_doctest() {
    let crate_root = include_str!("../../src/lib.rs");

    for page in pages() {
        let name = page.file_name().unwrap().to_str().unwrap();
        let has_example = fs::read_to_string(&page).unwrap().contains("```rust");
        assert!(
            !has_example || crate_root.contains(&format!("/{name}\")]")),
            "src/lib.rs does not include {name}"
        );
    }
}
