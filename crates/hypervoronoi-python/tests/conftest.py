import signal
from pathlib import Path

import matplotlib
import numpy as np
import pytest

import hypervoronoi as hv

matplotlib.use("Agg")
# A run in the background ignores Ctrl-C, and so would the children that test it.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[3]


@pytest.fixture
def example(root):
    return root / "examples/sites.txt"


@pytest.fixture
def trees(example):
    """Twelve sites with labels."""
    return hv.read(example)


@pytest.fixture
def disk():
    """Random sites, of which row 5 repeats row 2 and the last repeats the first."""
    r, theta = hv.sample(120, 3, seed=4)
    r[[5, -1]], theta[[5, -1]] = r[[2, 0]], theta[[2, 0]]
    return hv.Diagram(r, theta)


@pytest.fixture
def distances_to():
    """The textbook's distances from points to all sites, which will do at small radii."""

    def distances(diagram, r, theta):
        radii, angles = diagram.points.T
        r, theta = np.asarray(r)[..., None], np.asarray(theta)[..., None]
        turn = np.sinh(r) * np.sinh(radii) * np.sin((theta - angles) / 2) ** 2
        return 2 * np.arcsinh(np.sqrt(np.sinh((r - radii) / 2) ** 2 + turn))

    return distances
