"""The time from NumPy arrays to `edges`, beside the Rust call and scipy.spatial.Delaunay.

Run it in a checkout after `pip install '.[all]'`. It prints a Markdown table. As in the Rust
benchmark, each run has a fresh process, so it pays for its memory, and the fastest one counts.
"""

import argparse
import json
import os
import subprocess
import sys
import time
from pathlib import Path

import hypervoronoi as hv

SCRIPT = Path(__file__).resolve()
RADIUS = 26.0
#: That of the Rust benchmark, so that all get the same sites.
SEED = 1
#: The seconds after which scipy is stopped.
PEER_LIMIT = 60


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


def output(*command: str, limit: float | None = None) -> str:
    return subprocess.check_output(command, cwd=SCRIPT.parents[1], text=True, timeout=limit)


def python_seconds(job: str, count: int) -> float:
    return float(output(sys.executable, str(SCRIPT), str(count), "--job", job, limit=PEER_LIMIT))


def scipy_time(count: int) -> str:
    try:
        return f"{python_seconds('scipy', count):.3f} s"
    except subprocess.TimeoutExpired:
        return f"over {PEER_LIMIT} s"


def rust_seconds(threads: int, count: int) -> float:
    family = {"Disk": {"radius": RADIUS, "alpha": 1.0}}
    job = json.dumps({"task": {"Divide": {"threads": threads}}, "family": family, "count": count})
    bench = "cargo", "bench", "-q", "-p", "hypervoronoi-bench", "--bench", "speed"
    return float(json.loads(output(*bench, "--", "--job", job))["seconds"])


def print_rows(count: int, runs: int) -> None:
    scipy = scipy_time(count)
    for threads in 1, 0:
        pairs = [
            (rust_seconds(threads, count), python_seconds(str(threads), count)) for _ in range(runs)
        ]
        rust, python = map(min, zip(*pairs, strict=True))
        times = f"{rust:.4f} s | {python:.4f} s | {python / rust:.2f} | {scipy}"
        print(f"| {count:,} | {threads or 'all'} | {times} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("counts", type=int, nargs="*", default=[100_000, 1_000_000])
    parser.add_argument("--runs", type=int, default=15, help="the runs of Rust and of Python")
    parser.add_argument("--job", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.job:
        print(seconds_here(arguments.job, *arguments.counts))
        return
    # The threads of NumPy's OpenBLAS spin for a while after its import, and would take a core.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    print(f"| Sites at R = {RADIUS:g} | Threads | Rust | Python | Python / Rust | scipy |")
    print("|---:|---:|---:|---:|---:|---:|")
    for count in arguments.counts:
        print_rows(count, arguments.runs)


if __name__ == "__main__":
    main()
