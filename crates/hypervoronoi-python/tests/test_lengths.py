"""Merged ridges, their lengths, and lengths at another curvature."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import hypervoronoi as hv

GRID = np.mgrid[:5, :5].reshape(2, -1).T / 10 - 0.17


def test_merging_restores_a_grid():
    with pytest.warns(UserWarning, match="merge=1e-"):
        exact = hv.Diagram.from_poincare(GRID)
    merged = hv.Diagram.from_poincare(GRID, merge=1e-9)
    assert_array_equal(merged.edges, exact.edges[exact.border_lengths >= 1e-9])
    assert (len(merged.edges), np.asarray(merged.faces).shape) == (40, (16, 4))
    assert_array_equal(merged.areas(3), exact.areas(3))
    merged.validate()


def test_border_lengths_are_those_between_vertices(disk):
    finite = (disk.ridge_vertices >= 0).all(axis=1)
    a, b = disk.vertices[disk.ridge_vertices[finite].T]
    assert_allclose(disk.border_lengths[finite], hv.distance(*a.T, *b.T), rtol=1e-9)
    assert np.isinf(disk.border_lengths[~finite]).all()


def test_lengths_at_another_curvature(disk):
    own = hv.Diagram(*disk.points.T, length_curvature=-4)
    assert_array_equal(own.points, disk.points)
    assert_array_equal(2 * own.edge_lengths, disk.edge_lengths)
    assert_array_equal(2 * own.border_lengths, disk.border_lengths)
    assert_array_equal(2 * own.mst().lengths, disk.mst().lengths)
    assert_array_equal(2 * own.perimeters(1), disk.perimeters(2))
    assert_array_equal(4 * own.areas(1), disk.areas(2))
    assert 2 * own.query(1, 1)[0] == disk.query(1, 1)[0]
    assert own.query_ball_point(1, 1, 0.5) == disk.query_ball_point(1, 1, 1)


def test_points_on_the_rim():
    rows = np.array([[0.5, 0], [1, 0], [0, -1]], "f4")
    with pytest.raises(ValueError, match=r"2 points.*clamp="):
        hv.Diagram.from_poincare(rows)
    with pytest.warns(UserWarning, match="moved 2 sites"):
        assert hv.Diagram.from_poincare(rows, clamp=12).points[1:, 0].tolist() == [12, 12]
