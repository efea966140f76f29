"""Takes the measurements. Each measure adds its medians to the figures, by row and library."""

import sys
from dataclasses import dataclass
from statistics import median

from crates import BUILD, CHECK, CallsCrate, TestCrate
from edited import EditedCrate
from libraries import DOUBLES, LIBRARIES, MOCKALL, PEERS
from strict import ManyDoublesCrate, StrictCrate
from workload import BASELINE, SYNC_ONLY, VARIATIONS, Variation

SCALE = 10
SECONDS = "{:.2f} s"
NANOSECONDS = "{:,.0f} ns"


@dataclass(frozen=True)
class Row:
    title: str
    format: str

    def show(self, figure):
        return self.format.format(figure)


def build_row(variation):
    return Row(f"`cargo test --no-run`, {variation.name}", SECONDS)


def check_row(variation):
    return Row(f"`cargo check` of the tests, {variation.name}", SECONDS)


def scaling_row(what, quantity):
    return Row(f"{SCALE} times the {what}, {quantity}", "{:.1f}x")


FIRST_BUILD = Row("first build of one trait's test, with async-trait", SECONDS)
FIRST_SYNC_BUILD = Row("first build of one trait's test, with no other dependency", SECONDS)
REBUILD = Row("incremental rebuild after editing one line", SECONDS)
STRICT_BUILD = Row("test build with `#[strict]`, against without", "{:.2f}x")
DOUBLES_GROWTH = Row("memory gained over as many doubles in a strict test", "{:,.0f} KiB")
QUERY = Row("a stubbed query with two matchers", NANOSECONDS)
COMMAND = Row("a command with its `verify`", NANOSECONDS)
QUERY_GROWTH = Row("memory gained over the stubbed queries", "{:,.0f} KiB")


class Benchmark:
    """`libraries`, `variations` and `rounds` override each measure's own choice, unless `None`."""

    def __init__(self, libraries, variations, rounds, trait_count, call_count):
        self._libraries = libraries
        self._variations = variations
        self._rounds = rounds
        self.trait_count = trait_count
        self.call_count = call_count
        self.figures = {}
        self.versions = {}
        self.notes = []

    def build(self):
        for variation in self._variations or VARIATIONS.values():
            libraries = LIBRARIES.values() if variation is BASELINE else (*self._rivals(), DOUBLES)
            self._compile(build_row(variation), BUILD, variation, libraries)

    def check(self):
        for variation in self._variations or [BASELINE]:
            self._compile(check_row(variation), CHECK, variation, LIBRARIES.values())

    def rebuild(self) -> None:
        libraries = self._libraries or LIBRARIES.values()
        crates = [EditedCrate(library, BASELINE, self.trait_count) for library in libraries]
        for crate in crates:
            crate.warm_up()
        samples = self._in_turn(REBUILD.title, crates, EditedCrate.edit_and_rebuild, rounds=9)
        for crate, builds in samples.items():
            self._record(REBUILD, crate, median(build.cpu_seconds for build in builds))

    def strict(self) -> None:
        crates = [TestCrate(DOUBLES, BASELINE, self.trait_count), StrictCrate(self.trait_count)]
        pairs = zip(*self._rebuild(STRICT_BUILD.title, BUILD, crates, rounds=15).values())
        self._record(STRICT_BUILD, crates[0], median(b.cpu_seconds / a.cpu_seconds for a, b in pairs))

        many = ManyDoublesCrate()
        many.build_dependencies(BUILD)
        many.rebuild(BUILD)
        self._record(DOUBLES_GROWTH, many, many.growth_kib(self.call_count))

    def first_build(self):
        self._first_build(FIRST_BUILD, BASELINE)
        self._first_build(FIRST_SYNC_BUILD, SYNC_ONLY)

    def _first_build(self, row: Row, variation: Variation) -> None:
        libraries = self._libraries or LIBRARIES.values()
        crates = [TestCrate(library, variation, 1) for library in libraries]
        for crate in crates:
            crate.fetch()
        samples = self._in_turn(row.title, crates, TestCrate.build_from_nothing, rounds=3)
        for crate, builds in samples.items():
            self._record(row, crate, median(build.cpu_seconds for build in builds))

    def calls(self):
        crates = self._built_calls_crates(LIBRARIES.values())
        for kind, row in (("query", QUERY), ("command", COMMAND)):
            samples = self._in_turn(row.title, crates, lambda c: c.call(kind, self.call_count), 9)
            for crate, runs in samples.items():
                seconds = median(run.cpu_seconds for run in runs)
                self._record(row, crate, seconds / self.call_count * 1e9)
                if row is QUERY:
                    self._record(QUERY_GROWTH, crate, median(run.growth_kib for run in runs))

    def scaling(self):
        for library in self._libraries or [DOUBLES]:
            counts = (self.trait_count, self.trait_count * SCALE)
            crates = [TestCrate(library, BASELINE, count) for count in counts]
            few, many = self._rebuild("scaling, traits", BUILD, crates, rounds=2).values()
            self._record_scaling("traits", crates[0], few, many)

        for crate in self._built_calls_crates([DOUBLES]):
            for kind, what in (("query", "queries"), ("command", "commands")):
                counts = (self.call_count // SCALE, self.call_count)
                title = f"scaling, {crate} {what}"
                few, many = self._in_turn(title, counts, lambda n: crate.call(kind, n), 7).values()
                self._record_scaling(what, crate, few, many)

    def generate(self):
        """Writes the crates without building them."""
        for library in self._libraries or LIBRARIES.values():
            yield CallsCrate(library)
            for variation in self._variations or VARIATIONS.values():
                yield TestCrate(library, variation, self.trait_count)

    def _rivals(self):
        """The peers worth timing in a variation, where only the best of them counts."""
        baseline = self.figures.get(build_row(BASELINE), {})
        if self._libraries or not baseline or max(PEERS, key=baseline.get) is not MOCKALL:
            return PEERS
        note = "mockall was the slowest peer on the baseline, so the variations leave it out."
        if note not in self.notes:
            self.notes.append(note)
        return [peer for peer in PEERS if peer is not MOCKALL]

    def _compile(self, row, step, variation, libraries):
        libraries = self._libraries or libraries
        crates = [TestCrate(library, variation, self.trait_count) for library in libraries]
        # The shorter a step, the more a slow spell of the machine moves it.
        rounds = 15 if step is CHECK else 5
        for crate, builds in self._rebuild(row.title, step, crates, rounds).items():
            self._record(row, crate, median(build.cpu_seconds for build in builds))

    def _rebuild(self, title, step, crates, rounds):
        def rebuild(crate):
            finished = crate.rebuild(step)
            if step is BUILD:
                crate.prove()
            return finished

        _progress(f"{title}: dependencies")
        for crate in crates:
            crate.build_dependencies(step)
        return self._in_turn(title, crates, rebuild, rounds)

    def _built_calls_crates(self, libraries):
        crates = [CallsCrate(library) for library in self._libraries or libraries]
        for crate in crates:
            crate.build_dependencies(BUILD)
            crate.rebuild(BUILD)
        return crates

    def _in_turn(self, title, subjects, sample, rounds):
        """Samples every subject once a round, so that a slow spell falls on all of them."""
        rounds = self._rounds or rounds
        samples = {subject: [] for subject in subjects}
        for number in range(1, rounds + 1):
            for subject in subjects:
                samples[subject].append(sample(subject))
            latest = (f"{subject} {samples[subject][-1].cpu_seconds:.2f} s" for subject in subjects)
            _progress(f"{title}: round {number} of {rounds}: {', '.join(latest)}")
        return samples

    def _record_scaling(self, what, crate, few, many):
        for quantity, of in (
            ("time", lambda sample: sample.cpu_seconds),
            ("peak memory", lambda sample: sample.peak_kib),
        ):
            ratio = median(map(of, many)) / median(map(of, few))
            self._record(scaling_row(what, quantity), crate, ratio)

    def _record(self, row, crate, figure):
        self.figures.setdefault(row, {})[crate.library] = figure
        if crate.library.dependency:
            self.versions[crate.library.name] = crate.version()


MEASURES = {
    "build": Benchmark.build,
    "check": Benchmark.check,
    "rebuild": Benchmark.rebuild,
    "strict": Benchmark.strict,
    "first-build": Benchmark.first_build,
    "calls": Benchmark.calls,
    "scaling": Benchmark.scaling,
}


def _progress(line):
    print(line, file=sys.stderr, flush=True)
