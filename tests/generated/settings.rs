//! What the environment asks for.

use std::{env, fmt, str::FromStr};

/// How the generated traits are built.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Build {
    /// With `#[double]`, and a proof that each double implements its trait.
    Doubled,
    /// With `#[double]` but without the `generate` feature, so that there are no doubles.
    Production,
    /// Without `#[double]`.
    Control,
}

pub(crate) struct Settings {
    pub(crate) count: usize,
    pub(crate) seed: u64,
    pub(crate) editions: Vec<u16>,
    /// Whether `#[double]` is left out.
    pub(crate) control: bool,
}

impl Settings {
    pub(crate) fn from_environment() -> Self {
        Self {
            count: number("GENERATED_COUNT").unwrap_or(300),
            seed: number("GENERATED_SEED").unwrap_or(0),
            editions: number("GENERATED_EDITION").map_or(vec![2018, 2021, 2024], |edition| vec![edition]),
            control: number::<u8>("GENERATED_CONTROL").is_some_and(|control| control != 0),
        }
    }
}

/// The variables that repeat this run.
impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GENERATED_COUNT={} GENERATED_SEED={}", self.count, self.seed)?;
        if let [edition] = self.editions[..] {
            write!(f, " GENERATED_EDITION={edition}")?;
        }
        write!(f, " GENERATED_CONTROL={}", u8::from(self.control))
    }
}

fn number<N: FromStr>(variable: &str) -> Option<N> {
    let text = env::var(variable).ok().filter(|text| !text.is_empty())?;
    Some(text.parse().unwrap_or_else(|_| panic!("{variable} must be a number, not `{text}`")))
}
