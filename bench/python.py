"""The time from NumPy arrays to `edges`, beside the Rust call and scipy.spatial.Delaunay.

Run it in a checkout after `pip install '.[all]'`. It prints a Markdown table. As in the Rust
benchmark, each run has a fresh process, so it pays for its memory, and the fastest one counts.
"""

import argparse
import json
import subprocess
import sys
import time
from pathlib import Path

import hypervoronoi as hv

RADIUS = 26.0
#: That of the Rust benchmark, so that all get the same sites.
SEED = 1


def seconds_here(job: str, count: int) -> float:
    """Time scipy, or else our package with `job` threads, where 0 means all."""
    r, theta = hv.sample(count, RADIUS, seed=SEED)
    if job == "scipy":
        from scipy.spatial import Delaunay

        xy = hv.from_polar(r, theta, "poincare")
        start = time.perf_counter()
        result = Delaunay(xy).simplices
    else:
        start = time.perf_counter()
        result = hv.Diagram(r, theta, threads=int(job) or None).edges
    seconds = time.perf_counter() - start
    assert len(result) > 0
    return seconds


def output(*command: str) -> str:
    root = Path(__file__).parents[1]
    return subprocess.run(command, cwd=root, stdout=subprocess.PIPE, text=True, check=True).stdout


def python_seconds(job: str, count: int) -> float:
    script = str(Path(__file__).resolve())
    return float(output(sys.executable, script, "--count", str(count), "--job", job))


def rust_seconds(threads: int, count: int) -> float:
    family = {"Disk": {"radius": RADIUS, "alpha": 1.0}}
    job = json.dumps({"task": {"Divide": {"threads": threads}}, "family": family, "count": count})
    bench = "cargo", "bench", "-q", "-p", "hypervoronoi-bench", "--bench", "speed"
    return float(json.loads(output(*bench, "--", "--job", job))["seconds"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=1_000_000, help="the number of sites")
    parser.add_argument("--runs", type=int, default=15, help="the runs of Rust and of Python")
    parser.add_argument("--job", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    count = arguments.count
    if arguments.job:
        print(seconds_here(arguments.job, count))
        return

    scipy = python_seconds("scipy", count)
    print(f"{count:,} sites at R = {RADIUS:g}; scipy.spatial.Delaunay takes {scipy:.2f} s\n")
    print("| Threads | Rust | Python | Python / Rust | scipy / Python |")
    print("|---|---:|---:|---:|---:|")
    for threads in 1, 0:
        runs = [
            (rust_seconds(threads, count), python_seconds(str(threads), count))
            for _ in range(arguments.runs)
        ]
        rust, python = map(min, zip(*runs, strict=True))
        times = f"{rust:.3f} s | {python:.3f} s | {python / rust:.2f} | {scipy / python:.0f}"
        print(f"| {threads or 'all'} | {times} |")


if __name__ == "__main__":
    main()
