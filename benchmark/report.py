"""The results, as Markdown."""

import os
import platform
import re
from pathlib import Path

import process
from crates import ROOT
from libraries import DOUBLES, LIBRARIES


def render(benchmark, verdicts):
    sections = (
        _conditions(benchmark),
        _figures(benchmark.figures),
        _targets(benchmark.figures, verdicts),
        *benchmark.notes,
    )
    return "\n\n".join(sections)


def _conditions(benchmark):
    lines = (
        f"{_processor()}, {os.cpu_count()} cores",
        process.run(["rustc", "--version"], ROOT).output.strip(),
        ", ".join(f"{name} {version}" for name, version in benchmark.versions.items()),
        f"{benchmark.trait_count} traits, {benchmark.call_count:,} calls",
        "medians of CPU time, in the test profile, without incremental compilation unless a row says so",
    )
    return "\n".join(f"- {line}" for line in lines if line)


def _processor():
    model = re.search(r"^model name\s*: (.+)$", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    return model[1] if model else platform.machine()


def _figures(figures):
    libraries = [
        library
        for library in LIBRARIES.values()
        if any(library in by_library for by_library in figures.values())
    ]
    return _table(
        ["Measure", *(library.name for library in libraries)],
        [[row.title, *(_cell(figures, row, library) for library in libraries)] for row in figures],
    )


def _targets(figures, verdicts):
    lines = []
    for target, verdict in verdicts:
        rival = speedup = ""
        if verdict and verdict.rival:
            rival = f"{verdict.rival.name} {_cell(figures, target.row, verdict.rival)}"
            speedup = f"{verdict.speedup:.2f}x"
        result = "not judged" if verdict is None else "met" if verdict.is_met else "**missed**"
        figure = _cell(figures, target.row, DOUBLES)
        lines.append([target.row.title, figure, rival, speedup, str(target), result])
    return _table(["Measure", "doubles", "Against", "Speed-up", "Target", "Result"], lines)


def _cell(figures, row, library):
    return row.show(figures[row][library]) if library in figures[row] else ""


def _table(header, lines):
    widths = [max(map(len, column)) for column in zip(header, *lines)]
    rule = ["-" * width for width in widths]
    return "\n".join(
        f"| {' | '.join(cell.ljust(width) for cell, width in zip(line, widths))} |"
        for line in (header, rule, *lines)
    )
