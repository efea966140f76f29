"""The workload as a developer meets it: built incrementally, after one line has changed."""

import json

import process
from crates import ROOT, TestCrate
from libraries.library import Library
from process import Failure, Finished
from workload import Variation

EDITED_LINE = "if !is_faulty() {"
"""In the code under test. Only the first trait's is edited."""


class EditedCrate(TestCrate):
    def __init__(self, library: Library, variation: Variation, trait_count: int) -> None:
        super().__init__(library, variation, trait_count)
        self._file = self.directory / "workload.rs"
        self._source = self._file.read_text()
        self._edits = 0

    def warm_up(self) -> None:
        """The first build fills the incremental cache."""
        self.fetch()
        self._build()
        self.edit_and_rebuild()

    def edit_and_rebuild(self) -> Finished:
        self._edits += 1
        edited = f"if black_box({self._edits}) > 0 && !is_faulty() {{"
        self._file.write_text(self._source.replace(EDITED_LINE, edited, 1))
        finished, compiled = self._build()
        if compiled != ["workload"]:
            raise Failure(f"{self.name}: expected to time the test alone, but Cargo built {compiled}")
        self.prove()
        return finished

    def _build(self) -> tuple[Finished, list[str]]:
        """Also gives the names of the targets that were compiled."""
        command = ["cargo", "test", "--no-run", "--frozen", "--message-format=json-render-diagnostics"]
        environment = {"CARGO_INCREMENTAL": "1", "CARGO_TARGET_DIR": str(ROOT / "incremental")}
        finished = process.run(command, self.directory, environment)
        messages = [json.loads(line) for line in finished.output.splitlines() if line[:1] == "{"]
        artifacts = [message for message in messages if message["reason"] == "compiler-artifact"]
        self.executable = next(artifact["executable"] for artifact in artifacts if artifact["executable"])
        return finished, [artifact["target"]["name"] for artifact in artifacts if not artifact["fresh"]]
