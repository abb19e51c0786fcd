#!/usr/bin/env python3
"""Turn the --json file of race.py into the manual's table and plot."""

from __future__ import annotations

import argparse
import json
from pathlib import Path
from typing import Any

from matplotlib import pyplot
from race import MODES, NAMES, speedup

Rows = dict[str, dict[str, Any]]
SERIES = (
    ("fwd 1t", "o", "C0"),
    ("adj 1t", "s", "C0"),
    ("fwd 2t", "o", "C1"),
    ("adj 2t", "s", "C1"),
)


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


def draw(rows: Rows, problems: list[str], file: Path) -> None:
    pyplot.rcParams["svg.fonttype"] = "none"
    figure, panels = pyplot.subplots(1, 2, sharey=True, figsize=(10, 6.5), layout="constrained")
    for panel, mode in zip(panels, MODES, strict=True):
        for label, marker, colour in SERIES:
            ratios = [speedup(rows[f"{problem} {label}"][mode]) for problem in problems]
            panel.scatter(ratios, problems, 22, colour, marker=marker, alpha=0.75, label=label)
        panel.axvline(1, color="black", linewidth=1)
        panel.set(title=mode, xlabel="the faster peer's time over ours", xscale="log")
        panel.set_xticks([1, 1.5, 2, 3, 4], ["1", "1.5", "2", "3", "4"])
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
    problems = list(dict.fromkeys(name.rsplit(" ", 2)[0] for name in rows))
    print_table(rows, problems)
    draw(rows, problems, options.plot)


if __name__ == "__main__":
    main()
