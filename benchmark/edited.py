"""The workload as a developer meets it: built incrementally, after one line has changed."""

from crates import BUILD, ROOT, TestCrate
from libraries.library import Library
from process import Finished
from workload import Variation

EDITED_LINE = "if !is_faulty() {"
"""In the code under test. Only the first trait's is edited."""


class EditedCrate(TestCrate):
    def __init__(self, library: Library, variation: Variation, trait_count: int) -> None:
        super().__init__(library, variation, trait_count)
        self.target = ROOT / "incremental"
        self.environment = {"CARGO_INCREMENTAL": "1"}
        self._file = self.directory / "workload.rs"
        self._source = self._file.read_text()
        self._edits = 0

    def warm_up(self) -> None:
        """The first build fills the incremental cache."""
        self.build_dependencies(BUILD)
        self.rebuild(BUILD)
        self.edit_and_rebuild()

    def edit_and_rebuild(self) -> Finished:
        self._edits += 1
        edited = f"if black_box({self._edits}) > 0 && !is_faulty() {{"
        self._file.write_text(self._source.replace(EDITED_LINE, edited, 1))
        finished = self.rebuild(BUILD)
        self.prove()
        return finished
