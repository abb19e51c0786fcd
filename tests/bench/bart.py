#!/usr/bin/env python3
"""Races nfft3 mri against bart nufft -i, on BART's analytic radial phantom.

SPDX-License-Identifier: GPL-3.0-or-later
"""

import argparse
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

ROUNDS = 3
CASES = (128, 201, 1), (128, 64, 1), (256, 402, 1), (256, 402, 8), (256, 128, 8)


def run(folder: str, *command: object) -> str:
    words = [str(word) for word in command]
    return subprocess.run(words, cwd=folder, check=True, capture_output=True, text=True).stdout


def error_of(folder: str, image: str, coils: int) -> float:
    """Relative l2, after the best scaling. Coils are judged by their root sum of squares."""
    if coils > 1:
        run(folder, "bart", "rss", 8, image, f"{image}_rss")
        image += "_rss"
    return float(run(folder, "bart", "nrmse", "-s", "exact", image).split()[-1])


def race(nfft3: Path, size: int, spokes: int, coils: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        seen = ["-s", coils] if coils > 1 else []
        run(folder, "bart", "traj", "-r", "-x", size, "-y", spokes, "k")
        run(folder, "bart", "phantom", *seen, "-k", "-t", "k", "data")
        run(folder, "bart", "phantom", *seen, "-x", size, "each")
        run(folder, "bart", "rss", 8, "each", "exact")
        commands: dict[str, list[object]] = {
            "bart": ["bart", "nufft", "-i", "-d", f"{size}:{size}:1", "k", "data", "bart"],
            "ours": [nfft3, "mri", "--trajectory=k.cfl", "--data=data.cfl", "-o", "ours.cfl"],
        }
        seconds: dict[str, list[float]] = {name: [] for name in commands}
        for name, command in list(commands.items()) * ROUNDS:
            start = time.perf_counter()
            run(folder, *command)
            seconds[name].append(time.perf_counter() - start)
        print(f"{size}^2, {spokes} spokes, {coils} coils:", end="")
        for name in commands:
            median, error = statistics.median(seconds[name]), error_of(folder, name, coils)
            print(f"  {name} {median:.2f} s, error {error:.4f}", end="")
        print(flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("nfft3", type=Path, help="the command")
    nfft3 = parser.parse_args().nfft3.resolve()
    for size, spokes, coils in CASES:
        race(nfft3, size, spokes, coils)


if __name__ == "__main__":
    main()
