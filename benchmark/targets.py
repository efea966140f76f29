"""The targets for `doubles`, and whether the figures meet them."""

from dataclasses import dataclass

from libraries import DOUBLES, HAND, MOCKALL, MRY, PEERS
from libraries.library import Library
from measures import COMMAND, DOUBLES_GROWTH, FIRST_BUILD, FIRST_SYNC_BUILD, QUERY, QUERY_GROWTH
from measures import REBUILD, STRICT_BUILD, Row
from measures import build_row, check_row, scaling_row
from workload import BASELINE, VARIATIONS

NO_GROWTH_KIB = 256
"""The kernel counts resident pages in batches. One byte kept per call would be four times this."""


@dataclass(frozen=True)
class Verdict:
    is_met: bool
    rival: Library | None = None
    speedup: float | None = None


@dataclass(frozen=True)
class Faster:
    """At least `factor` times as fast as the fastest of `rivals`."""

    row: Row
    factor: float
    rivals: tuple

    def __str__(self):
        rival = self.rivals[0].name if len(self.rivals) == 1 else "the best peer"
        if self.factor < 1:
            return f"at most {1 / self.factor:g}x the time of {rival}"
        return f"no slower than {rival}" if self.factor == 1 else f"{self.factor}x {rival}"

    def judge(self, figures):
        measured = [rival for rival in self.rivals if rival in figures]
        if DOUBLES not in figures or not measured:
            return None
        rival = min(measured, key=figures.get)
        speedup = figures[rival] / figures[DOUBLES]
        return Verdict(speedup >= self.factor, rival, speedup)


@dataclass(frozen=True)
class AtMost:
    row: Row
    limit: float

    def __str__(self):
        return f"at most {self.row.show(self.limit)}"

    def judge(self, figures):
        return Verdict(figures[DOUBLES] <= self.limit) if DOUBLES in figures else None


TARGETS = (
    Faster(build_row(BASELINE), 7, (MOCKALL,)),
    Faster(build_row(BASELINE), 2.2, PEERS),
    *(Faster(build_row(v), 2, PEERS) for v in VARIATIONS.values() if v is not BASELINE),
    *(Faster(check_row(v), 1.5, PEERS) for v in VARIATIONS.values()),
    Faster(REBUILD, 1 / 1.5, (HAND,)),
    AtMost(STRICT_BUILD, 1.1),
    AtMost(DOUBLES_GROWTH, NO_GROWTH_KIB),
    Faster(FIRST_BUILD, 1, PEERS),
    Faster(FIRST_SYNC_BUILD, 1 / 1.3, PEERS),
    Faster(QUERY, 1, (MRY,)),
    Faster(COMMAND, 1 / 2, (MRY,)),
    *(
        AtMost(scaling_row(what, quantity), 13)
        for what in ("traits", "queries", "commands")
        for quantity in ("time", "peak memory")
    ),
    AtMost(QUERY_GROWTH, NO_GROWTH_KIB),
)


def judge(figures):
    """Each target whose row was measured, with its verdict: `None` if a library was left out."""
    measured = (target for target in TARGETS if target.row in figures)
    return [(target, target.judge(figures[target.row])) for target in measured]
