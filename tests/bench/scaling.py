#!/usr/bin/env python3
"""How libnfft3 scales with a second thread, and with the size. See doc/performance.md."""

from __future__ import annotations

import argparse
import math
import statistics
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from cases import CASES, Case, Problem
from ours import MEMORY_USED, Ours, Plan
from race import seconds

ROUNDS = 5
LONG = 0.05  # seconds


def in_turns(runs: list[Plan]) -> list[list[float]]:
    """Seconds by round and run, after a round that warms up."""
    return [[seconds(run) for run in runs] for _ in range(ROUNDS + 1)][1:]


def ratio(times: list[list[float]], above: int, below: int) -> float:
    return statistics.median(row[above] / row[below] for row in times)


def side_by_side(pool: ThreadPoolExecutor, runs: list[Plan]) -> None:
    for future in [pool.submit(run) for run in runs]:
        future.result()


def show_threads(libdir: Path) -> None:
    """Two independent one-thread runs show what the machine allows."""
    print(f"{'speedup':<50}{'2 threads':>10}{'2 runs':>10}")
    with ThreadPoolExecutor(2) as pool:
        for case in CASES:
            problems = [Problem(case, seed) for seed in (1, 2)]
            for adjoint in (False, True):
                ours = [Ours(problem, adjoint, libdir) for problem in problems]
                alone: list[Plan] = [each.plan(case.target, 1) for each in ours]
                if min(seconds(alone[0]), seconds(alone[0])) < LONG:
                    continue
                threaded = ours[0].plan(case.target, 2)
                times = in_turns([alone[0], threaded, partial(side_by_side, pool, alone)])
                name = f"{case.name} {'adj' if adjoint else 'fwd'}"
                print(f"{name:<50}{ratio(times, 0, 1):10.2f}{2 * ratio(times, 0, 2):10.2f}")


def of_size(kind: str, d: int, size: float) -> Case:
    """About `size` coefficients, and as many nodes."""
    side = round(size ** (1 / d))
    return Case(kind, (side - 1,) if kind == "nfsft" else (side,) * d, round(size), 1e-6)


def show_growth(libdir: Path) -> None:
    """The order is N log N, or on the sphere the cube of the degree."""
    print(f"\n{'ten times the size':<50}{'forward':>10}{'adjoint':>10}{'order':>10}{'memory':>10}")
    for kind, d in (("nfft", 1), ("nfft", 2), ("nfft", 3), ("nnfft", 2), ("nfsft", 2)):
        for size in (1e4, 1e5, 1e6):
            problems = [Problem(of_size(kind, d, each), 1) for each in (size, 10 * size)]
            figures = []
            for adjoint in (False, True):
                plans = [Ours(problem, adjoint, libdir).plan(1e-6, 1) for problem in problems]
                figures.append(ratio(in_turns([*plans]), 1, 0))
            figures.append(10**1.5 if kind == "nfsft" else 10 * math.log(10 * size, size))
            figures.append(plans[1].option(MEMORY_USED) / plans[0].option(MEMORY_USED))
            print(f"{problems[1].case.name:<50}" + "".join(f"{x:10.1f}" for x in figures))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("libdir", type=Path, help="folder with libnfft3.so and libnfft3f.so")
    libdir = parser.parse_args().libdir.resolve()
    show_threads(libdir)
    show_growth(libdir)


if __name__ == "__main__":
    main()
