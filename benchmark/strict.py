"""The crates that show what `#[strict]` costs."""

import re

import process
import programs
from crates import Crate, TestCrate
from libraries import DOUBLES
from workload import BASELINE

MANY_DOUBLES = programs.PEAK_KIB + """\
use doubles::*;

#[double]
trait Mailer {
    fn send(&self, number: usize);
}

fn make_and_drop(count: usize) {
    for number in 0..count {
        let mailer = MailerDouble::new();
        mailer.send(number);
        verify(&mailer).send(number).once();
    }
}

#[strict]
fn main() {
    make_and_drop(100);
    peak_kib();
    let before = peak_kib();
    make_and_drop(std::env::args().nth(1).unwrap().parse().unwrap());
    // The kernel counts pages in batches, so the peak can seem to fall.
    println!("{}", peak_kib().saturating_sub(before));
}
"""


class StrictCrate(TestCrate):
    """The baseline workload, with `#[strict]` on each module."""

    def __init__(self, trait_count: int) -> None:
        source = programs.tests(DOUBLES, BASELINE, trait_count)
        source, modules = re.subn(r"^mod ", "#[doubles::strict]\nmod ", source, flags=re.MULTILINE)
        if modules != trait_count:
            raise process.Failure(f"made {modules} of {trait_count} modules strict")
        Crate.__init__(self, f"strict-{trait_count}", DOUBLES, source, harness=True)
        self.test_count = trait_count

    def __str__(self) -> str:
        return "strict"


class ManyDoublesCrate(Crate):
    """One strict function that makes, uses and drops one double after another."""

    def __init__(self) -> None:
        super().__init__("many-doubles", DOUBLES, MANY_DOUBLES, harness=False)

    def growth_kib(self, count: int) -> int:
        return int(process.run([self.executable, count], self.directory).output)
