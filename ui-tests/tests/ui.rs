//! Each file under `cases` is one mistake that a user can make, and is named after it.
//!
//! A comment `//~^ phrase` says that the code on the line above gets an error with that phrase in its
//! heading. On every compiler, those must be the file's only errors, and the aim is to have just one. The
//! `.stderr` file beside it has the whole text, as the compiler that CI uses prints it. To write those
//! files anew, with that compiler:
//!
//! ```text
//! TRYBUILD=overwrite cargo test --package doubles-ui-tests
//! ```

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

const PACKAGE: &str = env!("CARGO_MANIFEST_DIR");
const MARKER: &str = "//~^ ";

#[rustversion::attr(not(stable(1.95)), ignore = "the exact text is that of Rust 1.95")]
#[test]
fn each_error_reads_as_recorded() {
    trybuild::TestCases::new().compile_fail("cases/*/*.rs");
}

#[test]
fn each_mistake_gets_the_marked_errors_and_no_other() -> io::Result<()> {
    let cases = Case::all()?;

    let output = check(&cases)?;

    assert!(cases.iter().any(|case| !case.errors(&output).is_empty()), "no case was compiled:\n{output}");
    let faults: Vec<_> = cases.iter().filter_map(|case| case.fault(&output)).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n\n"));
    Ok(())
}

struct Case {
    path: PathBuf,
    /// Each error's line and phrase.
    marked: Vec<(usize, String)>,
}

impl Case {
    fn all() -> io::Result<Vec<Self>> {
        let mut cases = Vec::new();
        for topic in fs::read_dir(Path::new(PACKAGE).join("cases"))? {
            for file in fs::read_dir(topic?.path())? {
                let path = file?.path();
                if path.extension().is_some_and(|extension| extension == "rs") {
                    cases.push(Self::read(path)?);
                }
            }
        }
        Ok(cases)
    }

    fn read(path: PathBuf) -> io::Result<Self> {
        let (mut marked, mut line_of_code) = (Vec::new(), 0);
        for (text, line) in fs::read_to_string(&path)?.lines().zip(1..) {
            match text.trim().strip_prefix(MARKER) {
                Some(phrase) => marked.push((line_of_code, phrase.to_owned())),
                None => line_of_code = line,
            }
        }
        assert!(!marked.is_empty(), "{} has no `{MARKER}` comment", path.display());
        Ok(Self { path, marked })
    }

    /// The errors in this file, each as `line:column: error: heading`.
    fn errors<'a>(&self, output: &'a str) -> Vec<&'a str> {
        let prefix = format!("{}:", self.path.display());
        output
            .lines()
            .filter_map(|line| line.strip_prefix(&prefix))
            .filter(|rest| rest.contains(": error"))
            .collect()
    }

    fn fault(&self, output: &str) -> Option<String> {
        let (Self { path, marked }, errors) = (self, self.errors(output));
        let is_given = |(line, phrase): &(usize, String)| {
            errors.iter().any(|error| error.starts_with(&format!("{line}:")) && error.contains(phrase))
        };
        let agrees = errors.len() == marked.len() && marked.iter().all(is_given);
        (!agrees).then(|| format!("{}\nmarked {marked:?}\ngot {errors:#?}", path.display()))
    }
}

/// Checks each case as a binary of one package, and gives the compiler's messages in their short form.
fn check(cases: &[Case]) -> io::Result<String> {
    let library = Path::new(PACKAGE).parent().expect("this package is inside the workspace");
    let mut manifest = format!(
        "[workspace]\n[package]\nname = \"cases\"\nedition = \"2024\"\n\
         [dependencies]\ndoubles = {{ path = {library:?} }}\n"
    );
    for Case { path, .. } in cases {
        let name = path.file_stem().expect("a case is a file");
        manifest += &format!("[[bin]]\nname = {name:?}\npath = {path:?}\n");
    }
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ui");
    fs::create_dir_all(&root)?;
    fs::write(root.join("Cargo.toml"), manifest)?;
    // With the library's own versions, everything has been downloaded already.
    fs::copy(library.join("Cargo.lock"), root.join("Cargo.lock"))?;

    let output = Command::new(env!("CARGO"))
        .args(["check", "--bins", "--keep-going", "--offline", "--quiet"])
        .args(["--color=never", "--message-format=short"])
        .env("CARGO_TARGET_DIR", root.join("target"))
        .env("CARGO_INCREMENTAL", "0")
        .current_dir(&root)
        .output()?;
    Ok(String::from_utf8_lossy(&output.stderr).into_owned())
}
