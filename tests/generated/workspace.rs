//! Writes the modules out as a Cargo workspace, and has it checked.

use crate::{
    module::Module,
    settings::{Build, Settings},
};
use std::{
    env, fs, io,
    path::{Path, PathBuf},
    process::{Command, Output},
};

const LIBRARY: &str = env!("CARGO_MANIFEST_DIR");
/// Keeps the compiler's memory in bounds when there are thousands of traits.
const MODULES_PER_CRATE: usize = 250;

const CRATE_ROOT: &str = "\
//! Generated traits.
#![deny(warnings, missing_docs, clippy::pedantic)]

pub mod vocabulary;
";

const DEPENDENCIES: &str = r#"
[dependencies]
async-trait = "0.1"
futures-core = "0.3"
trait-variant = "0.1"
"#;

pub(crate) struct Workspace {
    pub(crate) root: PathBuf,
    build: Build,
}

impl Workspace {
    pub(crate) fn write(settings: &Settings, build: Build, modules: &[Module]) -> io::Result<Self> {
        let root = scratch().join(match build {
            Build::Doubled => "doubled",
            Build::Production => "production",
            Build::Control => "control",
        });
        if root.exists() {
            fs::remove_dir_all(&root)?;
        }
        fs::create_dir_all(&root)?;

        let mut members = Vec::new();
        for (turn, edition) in settings.editions.iter().enumerate() {
            let share: Vec<_> = modules.iter().skip(turn).step_by(settings.editions.len()).collect();
            for (part, modules) in share.chunks(MODULES_PER_CRATE).enumerate() {
                let name = format!("edition_{edition}_{part}");
                write_crate(&root.join(&name), &manifest(&name, *edition, build), modules)?;
                members.push(name);
            }
        }
        fs::write(
            root.join("Cargo.toml"),
            format!("[workspace]\nresolver = \"2\"\nmembers = {members:?}\n"),
        )?;
        // With the library's own versions, everything has been downloaded already.
        fs::copy(Path::new(LIBRARY).join("Cargo.lock"), root.join("Cargo.lock"))?;
        Ok(Self { root, build })
    }

    pub(crate) fn check(&self) -> io::Result<Output> {
        // A production build has no generated code for Clippy to look at.
        let uses_clippy = self.build != Build::Production && can_use_clippy();
        Command::new(env!("CARGO"))
            .arg(if uses_clippy { "clippy" } else { "check" })
            .args(["--workspace", "--keep-going", "--offline", "--quiet", "--color=never", "--target-dir"])
            .arg(scratch().join("target"))
            .env("CARGO_INCREMENTAL", "0")
            .current_dir(&self.root)
            .output()
    }
}

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated")
}

/// Clippy brings its own compiler, which could not read what another `RUSTC` had built. And the pedantic
/// lints of an older Clippy object to the generated traits themselves, with or without a double.
fn can_use_clippy() -> bool {
    const OLDEST_CLIPPY: u32 = 95;
    let Ok(output) = Command::new(env!("CARGO")).args(["clippy", "--version"]).output() else { return false };
    // It prints `clippy 0.1.95 (…)`.
    let version = String::from_utf8_lossy(&output.stdout);
    let number = version.split(['.', ' ']).nth(3).and_then(|number| number.trim().parse::<u32>().ok());
    env::var_os("RUSTC").is_none() && number >= Some(OLDEST_CLIPPY)
}

fn manifest(name: &str, edition: u16, build: Build) -> String {
    let doubles = match build {
        Build::Doubled => format!("doubles = {{ path = {LIBRARY:?} }}\n"),
        Build::Production => format!("doubles = {{ path = {LIBRARY:?}, default-features = false }}\n"),
        Build::Control => String::new(),
    };
    format!(
        "[package]\nname = \"{name}\"\nversion = \"0.0.0\"\nedition = \"{edition}\"\n{DEPENDENCIES}{doubles}"
    )
}

fn write_crate(folder: &Path, manifest: &str, modules: &[&Module]) -> io::Result<()> {
    let sources = folder.join("src");
    fs::create_dir_all(&sources)?;
    fs::write(folder.join("Cargo.toml"), manifest)?;
    fs::write(sources.join("vocabulary.rs"), include_str!("vocabulary.rs"))?;
    let mut crate_root = CRATE_ROOT.to_owned();
    for Module { name, source } in modules {
        crate_root += &format!("pub mod {name};\n");
        fs::write(sources.join(format!("{name}.rs")), source)?;
    }
    fs::write(sources.join("lib.rs"), crate_root)
}
