#!/usr/bin/env python3
"""Race libnfft3 against FINUFFT and ducc at equal measured accuracy. See doc/performance.md."""

from __future__ import annotations

import argparse
import json
import re
import statistics
import sys
import time
import warnings
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from cases import CASES, Problem
from contestants import PEERS, reference
from ours import Contestant, Ours, Plan

LADDER = (4, 2, 1, 1 / 2, 1 / 4, 1 / 10)
MODES = ("reuse", "one-shot")
NAMES = ("ours", "finufft", "ducc")
Arguments = dict[str, Any]


def seconds(run: Plan, least: float = 0.03) -> float:
    """Time per call, over enough calls to fill `least` seconds."""
    calls, start = 0, time.perf_counter()
    while (elapsed := time.perf_counter() - start) < least or not calls:
        run()
        calls += 1
    return elapsed / calls


def one_shot(contestant: Contestant, arguments: Arguments) -> None:
    contestant.plan(**arguments)()


def loosest(contestant: Contestant, setting: Arguments, exact: np.ndarray) -> Arguments | None:
    """`setting` with the ladder's largest tolerance whose relative l2 error meets the target."""
    target = contestant.problem.case.target
    for factor in LADDER:
        arguments = {**setting, "tolerance": factor * target}
        contestant.output[...] = 0
        with suppress(RuntimeError):
            one_shot(contestant, arguments)
            if np.linalg.norm(contestant.result() - exact) <= target * np.linalg.norm(exact):
                return arguments
    return None


def tune(contestant: Contestant, threads: int, exact: np.ndarray) -> dict[str, Arguments]:
    """For each mode, the contestant's fastest arguments that are accurate enough."""
    tried = (
        loosest(contestant, {**setting, "threads": threads}, exact)
        for setting in contestant.settings
    )
    good = [arguments for arguments in tried if arguments]
    if len(good) < 2:
        return {mode: arguments for mode in MODES for arguments in good}

    def best_of_two(run: Plan) -> float:
        return min(seconds(run), seconds(run))

    ranked = sorted(good, key=lambda a: best_of_two(partial(one_shot, contestant, a)))
    patient = [{**arguments, **contestant.patient} for arguments in ranked[:2]]
    return {
        "one-shot": ranked[0],
        "reuse": min(patient, key=lambda a: best_of_two(contestant.plan(**a))),
    }


def race(
    tuned: list[tuple[Contestant, dict[str, Arguments]]], rounds: int
) -> dict[str, dict[str, float]]:
    """Median seconds by mode and contestant, the contestants taking turns."""
    runs: dict[tuple[str, str], Plan] = {}
    for contestant, modes in tuned:
        if modes:
            runs["reuse", contestant.name] = contestant.plan(**modes["reuse"])
            runs["one-shot", contestant.name] = partial(one_shot, contestant, modes["one-shot"])
    samples: dict[tuple[str, str], list[float]] = {key: [] for key in runs}
    for _ in range(rounds + 1):  # the first round warms up
        for key, run in runs.items():
            time.sleep(0.01)  # lets the last contestant's threads stop spinning
            samples[key].append(seconds(run))
    return {
        mode: {
            name: statistics.median(times[1:]) for (m, name), times in samples.items() if m == mode
        }
        for mode in MODES
    }


def speedup(times: dict[str, float]) -> float | None:
    """The fastest peer's time over ours."""
    peers = [t for name, t in times.items() if name != "ours"]
    return min(peers) / times["ours"] if peers and "ours" in times else None


def spare_peers_their_threads(row: dict[str, Any], earlier: dict[str, Any]) -> None:
    """A peer that was faster with fewer threads keeps that time."""
    for mode in MODES:
        for name, time_before in earlier[mode].items():
            if name != "ours":
                row[mode][name] = min(time_before, row[mode].get(name, time_before))


def format_row(row: dict[str, Any]) -> str:
    line = f"{row['name']:<50}"
    for mode in MODES:
        cells = [f"{1e3 * row[mode][name]:.4g}" if name in row[mode] else "-" for name in NAMES]
        ratio = speedup(row[mode])
        line += (
            "|    "
            + "".join(f"{cell:>9}" for cell in [*cells, f"{ratio:.2f}x" if ratio else "-"])
            + " "
        )
    return line


def summarise(rows: list[dict[str, Any]]) -> bool:
    """Print the last line; false where one of our rows is missing or inaccurate."""
    ratios = {mode: [r for row in rows if (r := speedup(row[mode]))] for mode in MODES}
    missing = len(rows) - len(ratios["reuse"])
    parts = [
        f"{mode}: geometric mean {statistics.geometric_mean(found):.2f}x, worst {min(found):.2f}x"
        for mode, found in ratios.items()
        if found
    ]
    print("; ".join([*parts, f"{missing} of {len(rows)} rows missing or inaccurate"]))
    return bool(rows) and not missing


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("libdir", type=Path, help="folder with libnfft3.so and libnfft3f.so")
    parser.add_argument("--only", default="", metavar="REGEX", help="cases whose name matches")
    parser.add_argument("--quick", action="store_true", help="a few typical cases")
    parser.add_argument("--threads", type=int, nargs="+", default=[1, 2])
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument(
        "--cache", type=Path, help="keeps the peers' tuning between runs on one machine"
    )
    parser.add_argument("--json", type=Path, help="write every time here")
    return parser.parse_args()


def main() -> int:
    options = parse_arguments()
    warnings.simplefilter("ignore")
    cache = (
        json.loads(options.cache.read_text()) if options.cache and options.cache.exists() else {}
    )
    print(
        f"{'milliseconds':<50}"
        + "".join(f"|{mode:>8} ours  finufft     ducc  speedup " for mode in MODES)
    )
    rows = []
    for case in CASES:
        if not re.search(options.only, case.name) or (options.quick and not case.quick):
            continue
        problem = Problem(case, options.seed)
        for adjoint in (False, True):
            exact = reference(Problem(case, options.seed, wide=True), adjoint)
            contestants = [peer(problem, adjoint) for peer in PEERS[case.kind]]
            with suppress(OSError, AttributeError):
                contestants.append(Ours(problem, adjoint, options.libdir.resolve()))
            for threads in options.threads:
                name = f"{case.name} {'adj' if adjoint else 'fwd'} {threads}t"
                for contestant in contestants:
                    if isinstance(contestant, Ours) or f"{contestant.name} {name}" not in cache:
                        cache[f"{contestant.name} {name}"] = tune(contestant, threads, exact)
                tuned = [
                    (contestant, cache[f"{contestant.name} {name}"]) for contestant in contestants
                ]
                rows.append({"name": name, **race(tuned, options.rounds)})
                if threads != options.threads[0]:
                    spare_peers_their_threads(rows[-1], rows[-2])
                print(format_row(rows[-1]), flush=True)
        if options.cache:
            options.cache.write_text(json.dumps(cache))
    if options.json:
        options.json.write_text(json.dumps(rows, indent=1))
    return 0 if summarise(rows) else 1


if __name__ == "__main__":
    sys.exit(main())
