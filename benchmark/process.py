"""Runs a command and reports what it and its children used."""

import os
import shlex
import subprocess
import tempfile
from dataclasses import dataclass

ENVIRONMENT = {
    "CARGO_INCREMENTAL": "0",
    "RUSTC_WRAPPER": "",  # A compiler cache would be timed in place of the compiler.
    "RUST_BACKTRACE": "0",
}


class Failure(Exception):
    """The benchmark cannot go on, because its figures would mean nothing."""


@dataclass(frozen=True)
class Finished:
    output: str
    cpu_seconds: float
    peak_kib: int
    """Of the largest single process."""


def run(command, directory, environment=None, may_fail=False):
    command = [str(part) for part in command]
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        child = subprocess.Popen(
            command,
            cwd=directory,
            env=os.environ | ENVIRONMENT | (environment or {}),
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=errors,
        )
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if child.returncode != 0 and not may_fail:
            # Cargo explains itself on standard error, and a test harness on standard output.
            explanation = errors.read() or output.read()
            raise Failure(f"`{shlex.join(command)}` failed in {directory}:\n{explanation}")
        return Finished(output.read(), usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
