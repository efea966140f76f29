"""The generated crates on disk: writing, building and running them."""

import json
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

import process
import programs
from process import Failure

ROOT = Path(__file__).resolve().parents[1] / "target" / "benchmark"
SHARED_TARGET = ROOT / "target"

# All the code is in the one test target. The library is empty, and is there so that Cargo can be
# asked for the dependencies alone.
MANIFEST = """\
[package]
name = "{name}"
version = "0.0.0"
edition = "2024"
publish = false

[lib]
path = "empty.rs"
test = false
doctest = false

[[test]]
name = "workload"
path = "workload.rs"
harness = {harness}

[dependencies]
{dependencies}

[workspace]
"""


@dataclass(frozen=True)
class Step:
    """A Cargo command to time, and the one that builds its dependencies."""

    timed: tuple[str, ...]
    preparation: tuple[str, ...]


BUILD = Step(("test", "--no-run"), ("build", "--lib"))
CHECK = Step(("check", "--test", "workload"), ("check", "--lib"))


class Crate:
    def __init__(self, name, library, source, harness):
        self.name = f"{name}-{library.name}"
        self.library = library
        self.directory = ROOT / self.name
        self.executable = None
        self.target = SHARED_TARGET
        self.environment = {}
        dependencies = [library.dependency]
        if "async_trait" in source:
            dependencies.append('async-trait = "0.1"')
        manifest = MANIFEST.format(
            name=self.name,
            harness=json.dumps(harness),
            dependencies="\n".join(dependencies).strip(),
        )
        self.directory.mkdir(parents=True, exist_ok=True)
        (self.directory / "Cargo.toml").write_text(manifest)
        (self.directory / "empty.rs").write_text("")
        (self.directory / "workload.rs").write_text(source)

    def __str__(self):
        return self.library.name

    def fetch(self):
        process.run(["cargo", "fetch"], self.directory)

    def version(self):
        """The version of the library that Cargo chose."""
        lock = (self.directory / "Cargo.lock").read_text()
        return re.search(f'name = "{self.library.name}"\nversion = "(.+)"', lock)[1]

    def build_dependencies(self, step):
        self.fetch()
        self._cargo(step.preparation, self.target)

    def rebuild(self, step):
        """Compiles the test target again, and nothing else."""
        (self.directory / "workload.rs").touch()
        finished, compiled = self._cargo(step.timed, self.target)
        names = [artifact["target"]["name"] for artifact in compiled]
        if names != ["workload"]:
            raise Failure(f"{self.name}: expected to time the test alone, but Cargo built {names}")
        self.executable = compiled[0]["executable"]
        return finished

    def _cargo(self, arguments, target):
        options = ["--frozen", "--message-format=json-render-diagnostics", "--target-dir", target]
        finished = process.run(["cargo", *arguments, *options], self.directory, self.environment)
        messages = [json.loads(line) for line in finished.output.splitlines() if line[:1] == "{"]
        artifacts = [message for message in messages if message["reason"] == "compiler-artifact"]
        return finished, [artifact for artifact in artifacts if not artifact["fresh"]]


class TestCrate(Crate):
    def __init__(self, library, variation, trait_count):
        source = programs.tests(library, variation, trait_count)
        super().__init__(f"{variation.name}-{trait_count}", library, source, harness=True)
        self.test_count = trait_count

    def build_from_nothing(self):
        with tempfile.TemporaryDirectory(dir=ROOT) as target:
            finished, compiled = self._cargo(BUILD.timed, target)
            self.executable = next(a["executable"] for a in compiled if a["executable"])
            self.prove()
        return finished

    def prove(self):
        """Every test passes, and every test fails when the code under test omits its command."""
        for environment, summary in (
            ({}, f" {self.test_count} passed; 0 failed;"),
            ({programs.FAULT: "1"}, f" 0 passed; {self.test_count} failed;"),
        ):
            tests = process.run([self.executable], self.directory, environment, may_fail=True)
            if summary not in tests.output:
                raise Failure(f"{self.name}: expected{summary} but got:\n{tests.output}")


@dataclass(frozen=True)
class Calls:
    cpu_seconds: float
    peak_kib: int
    growth_kib: int


class CallsCrate(Crate):
    def __init__(self, library):
        super().__init__("calls", library, programs.calls(library), harness=False)

    def call(self, kind, count):
        """Makes `count` calls. The time it takes to start and to warm up is left out."""
        overhead = process.run([self.executable, kind, 1], self.directory)
        finished = process.run([self.executable, kind, count], self.directory)
        # The program reports its own peak, because `wait4` never gives less than Python's.
        before, after = map(int, finished.output.split())
        return Calls(finished.cpu_seconds - overhead.cpu_seconds, after, after - before)
