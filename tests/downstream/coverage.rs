//! A double must not lower the code coverage of the file that its trait is in.
//!
//! `llvm-cov` counts all the functions that start at one place as one function, which is covered if any of
//! them ran. So coverage stays the same as long as the double adds no function that starts at a new place.
//! This test reads those places out of the compiler's LLVM IR, so that it needs no LLVM tool.

use std::collections::BTreeSet;

use crate::workspace::{cargo, output};

#[test]
fn a_double_adds_no_function_to_the_coverage_of_its_file() {
    cargo("rustc --package covered -- -Cinstrument-coverage --emit=llvm-ir=../target/undoubled.ll")
        .succeeds();
    cargo("rustc --package covered --features double -- -Cinstrument-coverage --emit=llvm-ir=../target/doubled.ll")
        .succeeds();

    let undoubled = function_starts(&output("undoubled.ll"));
    let doubled = function_starts(&output("doubled.ll"));

    assert!(undoubled.len() > 15, "too few coverage records were found: {undoubled:?}");
    if compiler_minor_version() >= 95 {
        assert_eq!(doubled, undoubled);
    } else {
        assert_eq!(outside_attributes(&doubled), outside_attributes(&undoubled));
    }
}

/// The 85 of `cargo 1.85.0`.
fn compiler_minor_version() -> u32 {
    let version = cargo("--version").succeeds();
    version.split('.').nth(1).unwrap().parse().unwrap()
}

/// The starts that are not on the first line of a `#[double]` attribute.
///
/// Rust 1.85 counts the functions that a macro generates as starting at its attribute, and it counts the
/// closure of an option even inside an `#[automatically_derived]` impl. Rust 1.95 counts neither. On both,
/// the copies of default bodies must add nothing.
fn outside_attributes(starts: &BTreeSet<(u64, u64)>) -> Vec<&(u64, u64)> {
    let lines: Vec<&str> = include_str!("crates/covered/src/main.rs").lines().collect();
    starts.iter().filter(|(line, _)| !lines[*line as usize - 1].contains("#[cfg_attr(")).collect()
}

/// The line and column at which each function with a coverage record starts.
fn function_starts(ir: &str) -> BTreeSet<(u64, u64)> {
    let records = ir.lines().filter(|line| line.starts_with("@__covrec_"));
    records.map(|record| first_region_start(&mapping_bytes(record))).collect()
}

/// The bytes of the `c"…"` literal in a record. LLVM writes a byte as itself, as `\0A` or as `\\`.
fn mapping_bytes(record: &str) -> Vec<u8> {
    let (_, after_quote) = record.split_once(" c\"").unwrap();
    let (mut text, _) = after_quote.split_once('"').unwrap();
    let mut bytes = Vec::new();
    while !text.is_empty() {
        let (byte, width) = match text.as_bytes() {
            [b'\\', b'\\', ..] => (b'\\', 2),
            [b'\\', ..] => (u8::from_str_radix(&text[1..3], 16).unwrap(), 3),
            plain => (plain[0], 1),
        };
        bytes.push(byte);
        text = &text[width..];
    }
    bytes
}

/// The line and column of the first region in one function's coverage mapping. A mapping is a list of
/// numbers: its files, then its counter expressions, and then its regions, each after their count.
fn first_region_start(mapping: &[u8]) -> (u64, u64) {
    let mut numbers = leb128_numbers(mapping).into_iter();
    let mut next = || numbers.next().unwrap();
    let file_count = next();
    for _ in 0..file_count {
        next();
    }
    let expression_count = next();
    for _ in 0..expression_count * 2 {
        next();
    }
    let _region_count = next();
    let _counter = next();
    let line = next();
    let column = next();
    (line, column)
}

/// Decodes numbers that have seven bits in each byte, lowest first, and the top bit set on all bytes but the
/// last.
fn leb128_numbers(bytes: &[u8]) -> Vec<u64> {
    let encoded = bytes.split_inclusive(|byte| byte & 0x80 == 0);
    encoded
        .map(|bytes| bytes.iter().rev().fold(0, |number, byte| number << 7 | u64::from(byte & 0x7f)))
        .collect()
}
