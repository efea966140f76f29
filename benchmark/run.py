"""Compares `doubles` with hand-written impls, mockall, unimock and mry.

Writes the same tests for each under target/benchmark, proves that they do the same work, and times
them in turn. The tables go to standard output and progress to standard error. The exit status is 1
if a target is missed, and 2 if the benchmark could not run. Needs Linux and Python 3.10.

measures:
  build        `cargo test --no-run` with the dependencies built, for every variation
  check        `cargo check` of the tests
  rebuild      the same build as `build`, but incremental, after editing one line
  strict       what `#[strict]` adds to the build, and to memory over a million doubles
  first-build  one trait's test from an empty target directory, with and without async-trait
  calls        one stubbed query; one command with its share of a single `verify`
  scaling      ten times the traits, and ten times the calls
"""

import argparse
import sys

sys.dont_write_bytecode = True

import report
import targets
from libraries import LIBRARIES
from measures import MEASURES, Benchmark
from process import Failure
from workload import VARIATIONS


def main():
    options = _parser().parse_args()
    benchmark = Benchmark(
        options.only, options.variation, options.rounds, options.traits, options.calls
    )
    if options.generate:
        for crate in benchmark.generate():
            print(crate.directory)
        return 0

    try:
        for measure in options.measures or MEASURES.values():
            measure(benchmark)
    except Failure as failure:
        print(f"error: {failure}", file=sys.stderr)
        return 2

    verdicts = targets.judge(benchmark.figures)
    print(report.render(benchmark, verdicts))
    return 1 if any(verdict and not verdict.is_met for _, verdict in verdicts) else 0


def _parser():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("measures", nargs="*", type=_one_of(MEASURES), metavar="measure", help="default: all")
    add("--only", type=_some_of(LIBRARIES), metavar="A,B", help=f"of {', '.join(LIBRARIES)}")
    add(
        "--variation",
        type=_some_of(VARIATIONS),
        metavar="A,B",
        help=f"for build and check, of {', '.join(VARIATIONS)}",
    )
    add("--rounds", type=_at_least(1), metavar="N", help="default: 2 to 15, by measure")
    add("--traits", type=_at_least(1), metavar="N", default=20, help="default: 20")
    add("--calls", type=_at_least(100_000), metavar="N", default=10**6, help="default: a million")
    add("--generate", action="store_true", help="write the crates, print their paths and stop")
    return parser


def _one_of(choices):
    def parse(name):
        if name not in choices:
            raise argparse.ArgumentTypeError(f"`{name}` is not one of {', '.join(choices)}")
        return choices[name]

    return parse


def _some_of(choices):
    return lambda names: [_one_of(choices)(name) for name in dict.fromkeys(names.split(","))]


def _at_least(minimum):
    def number(text):
        if int(text) < minimum:
            raise argparse.ArgumentTypeError(f"must be at least {minimum}")
        return int(text)

    return number


if __name__ == "__main__":
    sys.exit(main())
