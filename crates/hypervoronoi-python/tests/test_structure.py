"""The arrays of a diagram."""

import gc

import numpy as np
import pytest
import scipy.spatial
from numpy.testing import assert_allclose, assert_array_equal

import hypervoronoi as hv

ARRAYS = [
    "points", "vertices", "edges", "edge_lengths", "ridge_points", "ridge_vertices",
    "ideal_angles", "point_region", "representatives", "distinct", "bounded",
]  # fmt: skip


def test_known_cases(root):
    cases = root.parent / "shared/cases"
    if not cases.is_dir():
        pytest.skip(f"there is no folder {cases}")
    paths = [p for p in cases.glob("*/*") if p.suffix not in (".edges", ".vertices", ".links")]
    assert paths
    for path in paths:
        lines = "".join(f"{i} {j}\n" for i, j in hv.read(path, model="polar").edges.tolist())
        assert lines == path.with_suffix(".edges").read_text(), path.name


def test_a_tiny_disk_is_euclidean_and_agrees_with_scipy():
    r, theta = hv.sample(200, 1e-5, seed=1)
    ours, xy = hv.Diagram(r, theta), np.c_[r * np.cos(theta), r * np.sin(theta)] * 1e5
    voronoi, delaunay = scipy.spatial.Voronoi(xy), scipy.spatial.Delaunay(xy)
    assert ours.ridge_points.tolist() == sorted(map(sorted, voronoi.ridge_points.tolist()))
    assert sorted(map(sorted, ours.faces)) == sorted(map(sorted, delaunay.simplices.tolist()))
    indptr, indices = ours.vertex_neighbor_vertices
    assert_array_equal(indptr, delaunay.vertex_neighbor_vertices[0])
    for site in range(200):
        span = slice(*indptr[site : site + 2])
        assert set(indices[span]) == set(delaunay.vertex_neighbor_vertices[1][span])
        region, peer = (d.regions[d.point_region[site]] for d in (ours, voronoi))
        assert (len(region), -1 in region) == (len(peer), -1 in peer)


def test_vertices_are_nearest_to_their_faces(disk, distances_to):
    for row, face in zip(distances_to(disk, *disk.vertices.T), disk.faces, strict=True):
        assert_allclose(row[face], row.min())


def test_regions_go_counter_clockwise_along_their_ridges(disk):
    indptr, indices = disk.vertex_neighbor_vertices
    klein = hv.from_polar(*disk.vertices.T, "klein")
    assert 0 < disk.bounded.sum() < disk.npoints
    for site, region, ridges in zip(disk.distinct, disk.regions, disk.region_ridges, strict=True):
        neighbors = indices[indptr[site] : indptr[site + 1]]
        assert disk.ridge_points[ridges].tolist() == [sorted([site, j]) for j in neighbors]
        assert disk.bounded[site] == (-1 not in region)
        for at, ridge in enumerate(ridges):
            assert sorted(disk.ridge_vertices[ridge]) == sorted([region[at - 1], region[at]])
        if disk.bounded[site]:
            x, y = klein[region].T
            assert x @ np.roll(y, -1) > y @ np.roll(x, -1)


def test_ideal_ends(disk):
    two = hv.Diagram([1, 1], [0.5, 1.5])
    assert two.ridge_vertices.tolist() == [[-1, -1]]
    assert_allclose(two.ideal_angles, [[1, 1 + np.pi]])
    assert_array_equal(np.isnan(disk.ideal_angles), disk.ridge_vertices >= 0)
    assert hv.Diagram([1, 2, 3], [0, 0, 0]).regions == [[-1], [-1, -1], [-1]]


def test_duplicates_share_the_region_of_the_first(disk):
    assert disk.representatives[[2, 5, 6, 119]].tolist() == [2, 2, 6, 0]
    assert disk.point_region[[2, 5, 6, 119]].tolist() == [2, 2, 5, 0]
    assert len(disk.regions) == len(disk.distinct) == 118
    assert not np.isin([5, 119], disk.edges).any()
    assert np.diff(disk.vertex_neighbor_vertices[0])[[5, 119]].tolist() == [0, 0]


@pytest.mark.parametrize("n", [0, 1, 2])
def test_no_edges(n):
    diagram = hv.Diagram([1] * n, [2] * n)
    assert diagram.points.shape == (n, 2)
    for name in "edges", "vertices", "ridge_vertices", "ideal_angles":
        assert getattr(diagram, name).shape == (0, 2)
    assert diagram.regions == [[-1]][:n]
    assert np.asarray(diagram.faces).shape == (0, 3)
    assert diagram.vertex_neighbor_vertices[0].tolist() == [0] * (n + 1)
    assert diagram.areas().tolist() == [np.inf] * n
    assert diagram.bounded.tolist() == [False] * n
    assert diagram.mst().edges.tolist() == [[0, 1]][: n // 2]
    assert diagram.to_scipy_sparse().shape == (n, n)
    assert len(diagram.to_networkx()) == n
    assert diagram.query(1, 2) == ((0, 0) if n else (np.inf, 0))
    assert diagram.find_face(1, 2) == -1
    assert diagram._repr_png_().startswith(b"\x89PNG")
    diagram.validate()


def test_index_lists():
    diagram = hv.Diagram([1, 1, 1, 1, 1.5], [0, 1.5, 3, 4.5, 0.75])
    faces = diagram.faces
    assert faces == faces.tolist() == faces[:] == [[0, 1, 2, 3], [0, 4, 1]]
    assert faces != [[0, 1, 2, 3]]
    assert faces[-1] == faces[np.int32(1)] == [0, 4, 1]
    with pytest.raises(IndexError, match="no list 2 among 2"):
        faces[2]
    with pytest.raises(ValueError, match="3 to 4 indices form no table"):
        np.asarray(faces)
    assert np.asarray(hv.Diagram([1, 1, 1], [0, 2, 4]).faces).tolist() == [[0, 1, 2]]


@pytest.mark.parametrize("name", ARRAYS)
def test_arrays_are_kept_and_read_only(disk, name):
    assert getattr(disk, name) is getattr(disk, name)
    with pytest.raises(ValueError, match="read-only"):
        getattr(disk, name)[0] = 0
    with pytest.raises(AttributeError):
        setattr(disk, name, None)


def test_edges_outlive_their_diagram_and_never_become_writeable():
    edges = hv.Diagram(*hv.sample(20_000, 15)).edges
    gc.collect()
    assert_array_equal(edges, hv.Diagram(*hv.sample(20_000, 15), engine="sweep", threads=1).edges)
    for array in edges, edges.base:
        with pytest.raises(ValueError, match="WRITEABLE"):
            array.flags.writeable = True


def test_seen_from_keeps_distances_far_out():
    diagram = hv.Diagram([50, 52], [1, 1])
    assert diagram.seen_from(0)[:, 0].tolist() == [0, 2]
