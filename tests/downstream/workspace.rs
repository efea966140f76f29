//! Copies `crates` to a scratch folder as one workspace, and runs Cargo there.
//!
//! Cargo chooses features for the packages that a command selects, so each crate is built as if it stood
//! alone, while they all share one target folder.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::{LazyLock, Mutex, PoisonError};
use std::{fmt, fs, io};

const LIBRARY: &str = env!("CARGO_MANIFEST_DIR");

/// Behind a lock, because the first command rewrites `Cargo.lock`.
static ROOT: LazyLock<Mutex<PathBuf>> =
    LazyLock::new(|| Mutex::new(write().expect("the scratch folder should be writable")));

pub(crate) fn cargo(arguments: &str) -> Run {
    let root = ROOT.lock().unwrap_or_else(PoisonError::into_inner);
    let output = Command::new(env!("CARGO"))
        .args(["--offline", "--color=never"])
        .args(arguments.split(' '))
        .env("CARGO_TARGET_DIR", root.with_file_name("target"))
        .env("CARGO_INCREMENTAL", "0")
        .env("CARGO_PROFILE_DEV_DEBUG", "0")
        .current_dir(&*root)
        .output()
        .expect("Cargo should start");
    Run { arguments: arguments.to_owned(), output }
}

/// A file that Cargo wrote, by its path inside the target folder.
pub(crate) fn output(path: &str) -> String {
    let root = ROOT.lock().unwrap_or_else(PoisonError::into_inner);
    fs::read_to_string(root.with_file_name("target").join(path)).expect("Cargo should have written it")
}

pub(crate) struct Run {
    arguments: String,
    output: Output,
}

impl Run {
    /// Gives what the command printed.
    #[track_caller]
    pub(crate) fn succeeds(&self) -> String {
        assert!(self.output.status.success(), "{self}");
        String::from_utf8_lossy(&self.output.stdout).into_owned()
    }

    /// Names the tests, because a run that found none would succeed too.
    #[track_caller]
    pub(crate) fn passes(&self, tests: &[&str]) {
        let printed = self.succeeds();
        for test in tests {
            let has_passed = printed.lines().any(|line| line.contains(test) && line.ends_with("ok"));
            assert!(has_passed, "`{test}` did not run\n{self}");
        }
    }

    /// Gives what the command printed, and then what it wrote to its standard error.
    #[track_caller]
    pub(crate) fn fails(&self) -> [String; 2] {
        assert!(!self.output.status.success(), "{self}");
        [&self.output.stdout, &self.output.stderr].map(|bytes| String::from_utf8_lossy(bytes).into_owned())
    }

    #[track_caller]
    pub(crate) fn fails_with(&self, phrase: &str) {
        let messages = String::from_utf8_lossy(&self.output.stderr);
        let is_reported = messages.lines().any(|line| line.starts_with("error") && line.contains(phrase));
        assert!(!self.output.status.success() && is_reported, "wanted an error with `{phrase}`\n{self}");
    }
}

impl fmt::Display for Run {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Output { status, stdout, stderr } = &self.output;
        let (stdout, stderr) = (String::from_utf8_lossy(stdout), String::from_utf8_lossy(stderr));
        write!(out, "cargo {} ({status})\n{stderr}{stdout}", self.arguments)
    }
}

fn write() -> io::Result<PathBuf> {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream/workspace");
    if root.exists() {
        fs::remove_dir_all(&root)?;
    }
    copy(&Path::new(LIBRARY).join("tests/downstream/crates"), &root)?;
    // With the library's own versions, everything has been downloaded already.
    fs::copy(Path::new(LIBRARY).join("Cargo.lock"), root.join("Cargo.lock"))?;
    Ok(root)
}

/// Each `Cargo.toml.in` becomes a `Cargo.toml`, with the library's path in place of `"$DOUBLES"`.
fn copy(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (path, name) = (entry.path(), entry.file_name());
        if path.is_dir() {
            copy(&path, &to.join(name))?;
        } else if name == "Cargo.toml.in" {
            let manifest = fs::read_to_string(path)?.replace("\"$DOUBLES\"", &format!("{LIBRARY:?}"));
            fs::write(to.join("Cargo.toml"), manifest)?;
        } else {
            fs::copy(path, to.join(name))?;
        }
    }
    Ok(())
}
