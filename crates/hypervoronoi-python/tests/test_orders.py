"""Higher orders, farthest sites, hulls and Gabriel graphs."""

import io
import itertools
import json
import math
import pickle
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import hypervoronoi as hv
from hypervoronoi import _native


@pytest.fixture(scope="module")
def small():
    return hv.Diagram(*hv.sample(40, 3, seed=4), labels=[f"s{row}" for row in range(40)])


@pytest.mark.parametrize("flags", [["--order", "3"], ["--farthest"]])
def test_the_arrays_say_what_the_json_says(small, flags, tmp_path):
    sites, output = tmp_path / "sites.txt", tmp_path / "out.json"
    np.savetxt(sites, small.points, header="r theta", comments="")
    call = ["hypervoronoi", "voronoi", "-q", str(sites), "-o", str(output), *flags]
    assert _native.run_command(call) == 0
    known, ours = json.loads(output.read_text()), small.order(3) if flags[1:] else small.farthest()

    def each(name, key):
        return [item[key] for item in known[name]]

    assert ours.cells.tolist() == each("cells", "sites")
    assert ours.region_ridges == each("cells", "edges")
    assert ours.bounded.tolist() == each("cells", "bounded")
    assert ours.ridge_points.tolist() == each("edges", "sites")
    assert ours.ridge_cells.tolist() == each("edges", "cells")
    assert ours.faces == each("vertices", "sites")
    assert ours.vertices[:, 0].tolist() == each("vertices", "r")
    ends = np.array(each("edges", "ends"))
    assert_array_equal(ours.ridge_vertices.ravel(), [end.get("vertex", -1) for end in ends.flat])
    assert_array_equal(ours.ideal_angles.ravel(), [end.get("ideal", np.nan) for end in ends.flat])
    for sites, region in zip(ours.cells.tolist(), ours.regions, strict=True):
        assert all(vertex < 0 or set(sites) & set(ours.faces[vertex]) for vertex in region)


def test_nearest_sites_name_a_cell(small):
    order, rows = small.order(4), small.query(*hv.sample(200, 5), k=4)[1]
    assert_array_equal(order.cells[[order.find(row) for row in rows]], np.sort(rows))
    assert order.find(small.labels[rows[0]]) == order.find(rows[0])
    assert order.find([0]) == -1
    assert small.order(1).regions == small.regions


def test_the_gabriel_graph_by_its_definition(small):
    cosh = np.cosh(hv.distance(*small.points.T[:, :, None], *small.points.T))
    pairs = itertools.combinations(range(40), 2)
    truth = [[i, j] for i, j in pairs if np.sum(cosh[i] + cosh[j] < cosh[i, j] + 1 + 1e-9) == 2]
    assert small.gabriel().tolist() == truth


def test_hulls_by_category(small):
    kinds = ["a", float("nan"), "a", float("nan"), 7] * 8
    hulls = small.hull(by=kinds)
    assert list(hulls) == ["a", math.nan, 7]
    rows = np.arange(4, 40, 5)
    alone = hv.Hull(*small.points[rows].T)
    assert_array_equal(hulls[7].corners, rows[alone.corners])
    assert (hulls[7].area, hulls[7].disk) == (alone.area, alone.disk)
    assert small.hull().contains(*small.points.T).all()
    r, theta, radius = small.hull().disk
    assert_allclose(hv.distance(r, theta, *small.points.T).max(), radius)
    table = hv.read(io.StringIO("r,theta,kind\n1,0,x\n2,0,x\n"), extra_columns="kind")
    assert table.hull("kind")["x"].perimeter == 2
    assert hv.Hull([], []).disk is None


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda d: d.order(0), ValueError, "k: 0 is not between 1"),
        (lambda d: d.order(40), ValueError, "not below the number of distinct sites"),
        (lambda d: d.order(2.0), TypeError, "not an integer"),
        (lambda d: d.hull(by="kind"), ValueError, "in extra_columns"),
        (lambda d: d.hull(by=[1]), ValueError, "by has 1 rows"),
        (lambda d: d.hull().contains(-1, 0), ValueError, "the radius -1.0"),
        (lambda d: d.plot(order=40), ValueError, "not below the number"),
    ],
)
def test_refusals(small, call, error, message):
    with pytest.raises(error, match=message):
        call(small)


def test_pictures_have_the_layers(small, tmp_path):
    small.draw(tmp_path / "a.svg", order=2, farthest=True, layers=["hull", "gabriel"])
    text = (tmp_path / "a.svg").read_text()
    assert all(f'<g id="{name}"' in text for name in ["order", "farthest", "hull", "gabriel"])


def test_pickles():
    diagram = hv.Diagram([2, 1, 3, 5], [0, 0, 0, 0], length_curvature=-4)
    stored = (Path(__file__).parent / "pickles/format-2-orders.pickle").read_bytes()
    for data in stored, pickle.dumps((diagram.order(2), diagram.farthest(), diagram.hull())):
        order, farthest, hull = pickle.loads(data)
        assert order.cells.tolist() == [[0, 1], [0, 2], [2, 3]]
        assert (farthest.order, farthest.cells.tolist()) == (None, [[1], [3]])
        assert (hull.corners.tolist(), hull.perimeter, hull.disk) == ([1, 3], 4, (3, 0, 1))
