#!/usr/bin/python3
"""Compares the control points of Spanwise's fits with those of SciPy's splprep, and times the largest jobs.

Usage: fit_counts.py SPANWISE_CLI. The exit status is 1 if a target is missed.
"""
import json
import subprocess
import sys
import time
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import splev, splprep
from scipy.spatial import cKDTree

Array = NDArray[np.float64]


def naca(camber: float, crest: float, thickness: float) -> Array:
    """A four-digit section at 121 points, from the trailing edge round the nose and back."""
    turn = np.linspace(-np.pi, np.pi, 121)
    x = (1 - np.cos(turn)) / 2
    half = -5 * np.sign(turn) * thickness * np.polyval([-0.1015, 0, 0.2843, 0, -0.3516, 0, -0.126, 0.2969, 0], x**0.5)
    reach = np.where(x < crest, crest, 1 - crest)
    slope = np.arctan(2 * camber * (crest - x) / reach**2)
    mean = camber * (1 - ((x - crest) / reach) ** 2)
    return np.column_stack([x - half * np.sin(slope), mean + half * np.cos(slope)])


def wave(count: int, length: float, noise: float) -> Array:
    x = np.linspace(0, length, count)
    scatter = np.random.default_rng(1).uniform(-noise, noise, (count, 2))
    return np.column_stack([x, 12 * np.sin(x / 9) + 3 * np.sin(x / 3.7)]) + scatter


def farthest(points: Array, spline: Any) -> float:
    """From the chords of a fine polyline on the spline."""
    line = np.transpose(splev(np.linspace(0, 1, 20_001), spline))
    nearest = cKDTree((line[1:] + line[:-1]) / 2).query(points)[1]
    chord, gap = line[nearest + 1] - line[nearest], points - line[nearest]
    along = np.clip(np.sum(gap * chord, axis=1) / np.sum(chord**2, axis=1), 0, 1)
    return float(np.linalg.norm(gap - along[:, None] * chord, axis=1).max())


def scipy_count(points: Array, tolerance: float) -> int:
    """splprep takes a sum of squares, so it gets the best of many."""
    splines = (splprep(points.T, s=len(points) * tolerance**2 * share)[0] for share in np.geomspace(2, 1e-3, 40))
    return min(len(spline[0]) - 4 for spline in splines if farthest(points, spline) <= tolerance)


def timed(text: str, *arguments: str) -> tuple[list[Any], float]:
    start = time.perf_counter()
    done = subprocess.run([sys.argv[1], "apply", "-", *arguments], input=text, capture_output=True, text=True, check=True)
    return json.loads(done.stdout)["shapes"], time.perf_counter() - start


def fitted(points: Array, tolerance: float) -> tuple[int, float]:
    table = "x,y\n" + "".join(f"{x!r},{y!r}\n" for x, y in points.tolist())
    shapes, seconds = timed(table, "fit", "--from", "points", "--tolerance", str(tolerance))
    return len(shapes[0]["points"]), seconds


def connecting_time() -> float:
    corners = wave(10_001, 1000, 0).tolist()
    order = np.random.default_rng(1).permutation(10_000).tolist()
    shapes = [{"type": "bezier", "pieces": [{"points": corners[i:i + 2][::1 if i % 2 else -1]}]} for i in order]
    contours, seconds = timed(json.dumps({"format": "spanwise", "version": 1, "shapes": shapes}), "connect")
    return seconds if len(contours) == 1 else float("inf")


def judged(what: str, value: float, most: float) -> bool:
    print(f"{'met' if value <= most else 'MISSED':7} {what:60} {value:8.3g} (at most {most:g})")
    return value <= most


def main() -> int:
    sections = {"NACA 0012": naca(0, 0.4, 0.12), "NACA 4412": naca(0.04, 0.4, 0.12)}
    cases = [(name, points, tolerance) for name, points in sections.items() for tolerance in (1e-3, 1e-4)]
    cases += [("a wave with noise", wave(1000, 100, 0.03), 0.1), ("a clean wave", wave(1000, 100, 0), 1e-3)]
    counts = [(fitted(points, tolerance)[0], scipy_count(points, tolerance)) for _, points, tolerance in cases]
    met = [judged(f"points for {case[0]} within {case[2]}", *pair) for case, pair in zip(cases, counts)]
    ours, theirs = np.sum(counts, axis=0)
    met.append(judged("all points, over SciPy's", ours / theirs, 0.75))
    for count, length, most in ((1000, 100, 1), (100_000, 2000, 20)):
        slower = max(fitted(wave(count, length, noise), within)[1] for noise, within in ((0.03, 0.1), (0, 1e-3)))
        met.append(judged(f"seconds to fit {count:,} points", slower, most))
    met.append(judged("seconds to connect 10,000 segments", connecting_time(), 1))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
