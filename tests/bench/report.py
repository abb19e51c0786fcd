#!/usr/bin/env python3
"""Turn the --json file of race.py into the manual's tables and plot."""

from __future__ import annotations

import argparse
import json
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from cases import CASES, Case
from matplotlib import pyplot
from race import MODES, NAMES, speedup

Rows = dict[str, dict[str, Any]]
GROUPS = ("1-D", "2-D", "3-D", "batches", "`nnfft`", "the sphere, scattered nodes")
ALL, RINGS = "**all of these**", "the sphere, `rings`"
SERIES = (
    ("fwd 1t", "o", "C0"),
    ("adj 1t", "s", "C0"),
    ("fwd 2t", "o", "C1"),
    ("adj 2t", "s", "C1"),
)


def problem_of(row_name: str) -> str:
    return row_name.rsplit(" ", 2)[0]


def cells(row: dict[str, Any]) -> list[str]:
    times = row["reuse"]
    shown = [f"{float(f'{1e3 * times[name]:.3g}'):g}" if name in times else "" for name in NAMES]
    return [*shown, f"**{speedup(times):.2f}**"]


def print_table(rows: Rows, problems: list[str]) -> None:
    for problem in problems:
        for way in ("fwd", "adj"):
            pair = [rows[f"{problem} {way} {threads}t"] for threads in (1, 2)]
            once = ", ".join(f"{speedup(row['one-shot']):.2f}" for row in pair)
            line = [problem if way == "fwd" else "", way, *cells(pair[0]), *cells(pair[1]), once]
            print(f"| {' | '.join(line)} |")


def group_of(case: Case) -> str:
    if case.kind == "nfsft":
        return RINGS if case.layout == "rings" else "the sphere, scattered nodes"
    if case.kind == "nnfft":
        return "`nnfft`"
    return "batches" if case.batch > 1 else f"{len(case.shape)}-D"


def ratio_of(row: dict[str, Any], mode: str) -> float:
    ratio = speedup(row[mode])
    if ratio is None:
        raise SystemExit(f"{row['name']}: our time or every peer's is missing")
    return ratio


def print_means(rows: Rows) -> None:
    """The geometric mean and the worst row of each group."""
    group = {case.name: group_of(case) for case in CASES}
    print("| rows | count | `reuse` | `one-shot` |\n|---|--:|---|---|")
    for title in (*GROUPS, ALL, RINGS):
        wanted = GROUPS if title == ALL else (title,)
        members = [row for name, row in rows.items() if group[problem_of(name)] in wanted]
        if members:
            ratios = [[ratio_of(row, mode) for row in members] for mode in MODES]
            means = [f"{geometric_mean(each):.2f} ({min(each):.2f})" for each in ratios]
            print(f"| {' | '.join([title, str(len(members)), *means])} |")


def print_losses(rows: Rows) -> None:
    print("| lost row | mode | speedup |\n|---|---|--:|")
    for mode in MODES:
        for name, row in rows.items():
            if (ratio := ratio_of(row, mode)) < 1:
                print(f"| {name} | `{mode}` | {ratio:.2f} |")


def draw(rows: Rows, problems: list[str], file: Path) -> None:
    pyplot.rcParams["svg.fonttype"] = "none"
    figure, panels = pyplot.subplots(1, 2, sharey=True, figsize=(10, 8.5), layout="constrained")
    for panel, mode in zip(panels, MODES, strict=True):
        for label, marker, colour in SERIES:
            ratios = [speedup(rows[f"{problem} {label}"][mode]) for problem in problems]
            panel.scatter(ratios, problems, 22, colour, marker=marker, alpha=0.75, label=label)
        panel.axvline(1, color="black", linewidth=1)
        panel.set(title=mode, xlabel="the faster peer's time over ours", xscale="log")
        least, most = panel.get_xlim()
        ticks = [x for x in (0.25, 0.5, 1, 1.5, 2, 3, 4, 6, 10, 20) if least <= x <= most]
        panel.set_xticks(ticks, [f"{x:g}" for x in ticks])
        panel.minorticks_off()
        panel.grid(alpha=0.3)
    panels[0].invert_yaxis()
    panels[1].legend()
    figure.savefig(file, metadata={"Date": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("times", type=Path)
    parser.add_argument("plot", type=Path)
    options = parser.parse_args()
    rows = {row["name"]: row for row in json.loads(options.times.read_text())}
    problems = list(dict.fromkeys(problem_of(name) for name in rows))
    print_means(rows)
    print()
    print_losses(rows)
    print()
    print_table(rows, problems)
    draw(rows, problems, options.plot)


if __name__ == "__main__":
    main()
