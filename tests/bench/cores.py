#!/usr/bin/env python3
"""Simulate many cores on the race's problems. See doc/performance.md."""

from __future__ import annotations

import argparse
import ctypes
import re
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from cases import CASES, Case, Problem
from ours import MEMORY_USED, Handle, Ours

STEPS = ("forward", "adjoint", "set_nodes")
LONG = 0.02  # seconds on one thread; a shorter step is left out of the summary


class Loop(ctypes.Structure):
    _fields_ = (
        ("task", ctypes.c_size_t),
        ("count", ctypes.c_ssize_t),
        ("team", ctypes.c_ssize_t),
        *((name, ctypes.c_double) for name in ("serial", "work", "longest", "span")),
    )


class Record(ctypes.Structure):
    """The loops follow it."""

    _fields_ = (
        ("seconds", ctypes.c_double),
        ("peak_bytes", ctypes.c_double),
        ("loops", ctypes.c_ssize_t),
    )


@dataclass
class Run:
    seconds: float
    peak_bytes: float
    loops: list[Loop]


class Simulator:
    """workers.c, in front of the library of one precision."""

    def __init__(self, libdir: Path, modules: Path, single: bool) -> None:
        f = "f" * single
        self.file = libdir / f"libnfft3{f}.so"
        module = ctypes.CDLL(str(modules / f"workers{f}.so"), ctypes.RTLD_GLOBAL)
        self.library = ctypes.CDLL(str(self.file))
        attach, self.start, self.stop = (
            module[f"nfft{f}_{verb}_workers"] for verb in ("attach", "start", "stop")
        )
        attach.restype, self.stop.restype = ctypes.c_bool, ctypes.c_size_t
        if not attach(ctypes.c_void_p(self.library._handle)):
            raise SystemExit(f"{self.file} does not export its arenas")
        self.landmark = f"nfft{f}_create"

    def run(self, call: Callable[[], object]) -> Run:
        self.start()
        call()
        address = self.stop()
        record = Record.from_address(address)
        loops = (Loop * record.loops).from_address(address + ctypes.sizeof(Record))
        return Run(record.seconds, record.peak_bytes, [*map(Loop.from_buffer_copy, loops)])

    def task_names(self) -> dict[int, str]:
        listing = subprocess.check_output(["nm", "--defined-only", self.file], text=True)
        symbols = {int(line.split()[0], 16): line.split()[-1] for line in listing.splitlines()}
        loaded = ctypes.cast(self.library[self.landmark], ctypes.c_void_p).value or 0
        base = loaded - next((at for at, name in symbols.items() if name == self.landmark), 0)
        return {base + at: name for at, name in symbols.items()}


class Team:
    """A plan for some number of workers, and the fastest run of each step so far."""

    def __init__(self, simulator: Simulator, problem: Problem, threads: int) -> None:
        self.simulator, self.threads, self.target = simulator, threads, problem.case.target
        self.ways = [Ours(problem, adjoint, simulator.file.parent) for adjoint in (False, True)]
        self.plans: list[Handle] = []
        self.runs: dict[str, Run] = {}
        self.held_bytes = self.peak_bytes = 0.0

    def _make_plan(self) -> None:
        self.plans.append(self.ways[0].plan(self.target, self.threads))

    def take_turn(self, step: str) -> None:
        if step == "set_nodes":
            self.plans.clear()
            before, run = 0.0, self.simulator.run(self._make_plan)
            if not run.peak_bytes:
                raise SystemExit(
                    f"{self.simulator.file} binds its own calls, and cannot be watched"
                )
        else:
            plan = self.plans[0]
            plan.ours = self.ways[step == "adjoint"]
            before, run = plan.option(MEMORY_USED), self.simulator.run(plan)
            self.held_bytes = plan.option(MEMORY_USED)
        self.peak_bytes = max(self.peak_bytes, before + run.peak_bytes)
        self.runs[step] = min(self.runs.get(step, run), run, key=lambda each: each.seconds)


def print_loops(step: str, run: Run, names: dict[int, str]) -> None:
    """Loops over the same task function are added up."""
    for task in dict.fromkeys(loop.task for loop in run.loops):
        loops = [loop for loop in run.loops if loop.task == task]
        serial, work, longest, span = (
            1e3 * sum(getattr(loop, field) for loop in loops)
            for field in ("serial", "work", "longest", "span")
        )
        print(
            f"  {step:<10}{names.get(task, '?'):<22}{len(loops):4} x {loops[0].count:5} tasks on"
            f"{loops[0].team:4}: serial before{serial:7.3f}, work{work:9.3f},"
            f" longest task{longest:7.3f}, span{span:7.3f}"
        )
    rest = run.seconds - sum(loop.serial + loop.span for loop in run.loops)
    print(f"  {step:<10}serial at the end {1e3 * rest:.3f}, in all {1e3 * run.seconds:.3f}")


def show(simulator: Simulator, case: Case, options: argparse.Namespace) -> dict[str, float]:
    """Prints a row. Gives the gains of its long steps."""
    problem = Problem(case, 1)
    one, many = (Team(simulator, problem, threads) for threads in (1, options.workers))
    for step in reversed(STEPS):
        for team in (one, many) * options.rounds:  # in turns, since the machine's speed drifts
            team.take_turn(step)
    gains = {step: one.runs[step].seconds / many.runs[step].seconds for step in STEPS}
    print(
        f"{case.name:<44}"
        + "".join(f"{1e3 * one.runs[step].seconds:10.2f}{gains[step]:6.1f}" for step in STEPS)
        + f"{1e-6 * one.held_bytes:8.1f}{many.held_bytes / one.held_bytes:6.2f}"
        + f"{1e-6 * one.peak_bytes:8.1f}{many.peak_bytes / one.peak_bytes:6.2f}",
        flush=True,
    )
    if options.loops:
        names = simulator.task_names()
        for step in STEPS:
            print_loops(step, many.runs[step], names)
    return {step: gain for step, gain in gains.items() if one.runs[step].seconds > LONG}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("libdir", type=Path, help="folder with libnfft3.so and libnfft3f.so")
    parser.add_argument(
        "--modules",
        type=Path,
        help="folder with workers.so, if not the one in the same build folder",
    )
    parser.add_argument("--only", default="", metavar="REGEX", help="cases whose name matches")
    parser.add_argument("--workers", type=int, default=32)
    parser.add_argument("--rounds", type=int, default=5, help="the first meets fresh pages")
    parser.add_argument("--loops", action="store_true", help="each parallel loop's milliseconds")
    return parser.parse_args()


def main() -> None:
    options = parse_arguments()
    libdir = options.libdir.resolve()
    modules = options.modules or libdir.parent / "tests/bench/.libs"
    simulator = cache(lambda single: Simulator(libdir, modules.resolve(), single))
    print(f"{'':44}" + "".join(f"{step:>16}" for step in STEPS) + f"{'held':>14}{'peak':>14}")
    title = f"one thread, and {options.workers} workers against it"
    print(f"{title:<44}" + f"{'ms':>10}{'gain':>6}" * len(STEPS) + f"{'MB':>8}{'times':>6}" * 2)
    cases = [case for case in CASES if re.search(options.only, case.name)]
    gains = [show(simulator(case.single), case, options) for case in cases]
    for step in STEPS:
        if found := [row[step] for row in gains if step in row]:
            print(f"{step}, over {1e3 * LONG:g} ms: gains {min(found):.1f} to {max(found):.1f}")


if __name__ == "__main__":
    main()
