"""Nearest sites, faces, sizes, trees and routes."""

import networkx as nx
import numpy as np
import pytest
import scipy.sparse.csgraph
import scipy.spatial
from numpy.testing import assert_allclose, assert_array_equal

import hypervoronoi as hv

SHAPES = [(), (0,), (1,), (3,), (2, 3)]


@pytest.fixture
def ray():
    """Sites on a ray, where distances are those of the real line, and scipy's tree of them."""
    r = np.array([3, 1, 7.5, 4.25])
    return hv.Diagram(r, 0 * r), scipy.spatial.cKDTree(r[:, None])


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("k", [1, 2, 6, [1], [3, 1, 9], np.int64(2)])
@pytest.mark.parametrize("bound", [np.inf, 2.0])
def test_query_is_that_of_ckdtree(ray, shape, k, bound):
    r = np.random.default_rng(1).uniform(0, 9, shape)
    ours = ray[0].query(r, 0, k, distance_upper_bound=bound)
    theirs = ray[1].query(r[..., None], k, distance_upper_bound=bound)
    for our, their in zip(ours, theirs, strict=True):
        assert (type(our), np.shape(our)) == (type(their), np.shape(their))
        assert np.asarray(our).dtype == np.asarray(their).dtype
        assert_allclose(our, their)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("length", [False, True])
def test_query_ball_point_is_that_of_ckdtree(ray, shape, length):
    r = np.random.default_rng(1).uniform(0, 9, shape)
    ours = ray[0].query_ball_point(r, 0, 3, return_length=length)
    theirs = ray[1].query_ball_point(r[..., None], 3, return_sorted=True, return_length=length)
    assert np.shape(ours) == np.shape(theirs)
    assert isinstance(ours, list) == isinstance(theirs, list)
    assert np.asarray(ours).tolist() == np.asarray(theirs).tolist()


@pytest.mark.parametrize("count", [10, 1000])
def test_searches_agree_with_brute_force(disk, distances_to, count):
    r, theta = hv.sample(count, 3.5, seed=9)
    table = distances_to(disk, r, theta)
    order = np.argsort(table, kind="stable")
    distances, sites = disk.query(r, theta, k=4)
    assert_array_equal(sites, order[:, :4])
    assert_allclose(distances, np.sort(table)[:, :4])
    reach = np.linspace(0, 2, count)
    balls = disk.query_ball_point(r, theta, reach, return_sorted=False)
    inside = (table <= reach[:, None]).sum(axis=1)
    assert balls.tolist() == [row[:size].tolist() for row, size in zip(order, inside, strict=True)]


def test_find_face(disk):
    corners = hv.from_polar(*disk.points.T, "klein")[np.asarray(disk.faces)]
    weights = np.array([[0.2, 0.3, 0.5], [0.6, 0.3, 0.1], [0.1, 0.8, 0.1]])
    found = disk.find_face(*hv.to_polar(weights @ corners, "klein"))
    assert found.tolist() == [[face] * 3 for face in range(len(disk.faces))]
    assert disk.find_face(9, 0) == -1


def test_sizes(disk):
    assert_allclose(disk.areas(4)[disk.distinct].sum(), 2 * np.pi * (np.cosh(4) - 1), rtol=1e-9)
    assert_allclose(disk.areas(clip=2)[disk.distinct].sum(), 2 * np.pi * (np.cosh(2) - 1))
    assert_array_equal(np.isfinite(disk.areas()), disk.bounded)
    assert disk.areas(4)[5] == disk.areas(4)[2]
    for site in np.flatnonzero(disk.bounded):
        corners = disk.vertices[disk.regions[disk.point_region[site]]]
        sides = hv.distance(*corners.T, *np.roll(corners, 1, axis=0).T)
        assert_allclose(disk.perimeters()[site], sides.sum())


def test_outlines_have_the_clipped_perimeters(disk):
    for site, perimeter in enumerate(disk.perimeters(2.5)):
        sides = disk.outline(site, 2.5)
        lengths = [
            a.sweep * np.sinh(2.5) if a.neighbor is None else hv.distance(*a[:2], *b[:2])
            for a, b in zip(sides, sides[1:] + sides[:1], strict=True)
        ]
        assert_allclose(sum(lengths), perimeter)


def test_tree_is_that_of_networkx(disk, distances_to):
    table = distances_to(disk, *disk.points.T)
    pairs = [(i, j, {"weight": table[i, j]}) for i in range(120) for j in range(i)]
    tree = disk.mst()
    edges, lengths = tree
    graph = tree.to_networkx()
    assert nx.is_tree(graph)
    assert edges[:2].tolist() == [[0, 119], [2, 5]]
    assert_allclose(lengths, table[tuple(edges.T)])
    assert_allclose(tree.total_length, nx.minimum_spanning_tree(nx.Graph(pairs)).size("weight"))
    assert_allclose(tree.diameter, nx.diameter(graph, weight="weight"))
    assert tree.hop_diameter == nx.diameter(graph)
    assert tree.degree_counts.tolist() == nx.degree_histogram(graph)
    assert scipy.sparse.csgraph.connected_components(tree.to_scipy_sparse())[0] == 1


def test_graphs(trees, distances_to):
    graph, matrix = trees.to_networkx(), trees.to_scipy_sparse()
    assert graph.nodes[1] == {"r": 1.6, "theta": 0.2, "label": "alder"}
    assert sorted(map(list, graph.edges)) == trees.edges.tolist()
    assert_array_equal(nx.to_numpy_array(graph), matrix.toarray())
    table = distances_to(trees, *trees.points.T)
    assert_allclose(matrix.toarray(), table * nx.to_numpy_array(graph, weight=None))
    named = trees.to_networkx(labels=True)
    assert named.nodes["alder"] == {"r": 1.6, "theta": 0.2, "row": 1}
    assert named.edges["hub", "alder"] == graph.edges[0, 1]


def test_route(trees):
    assert trees.labels[trees.route("hazel", "oak")].tolist() == ["hazel", "alder", "fir", "oak"]
    assert trees.route(np.int64(6), trees.index("oak")).tolist() == [6, 1, 5, 10]
    assert trees.route(3, 3).tolist() == [3]


def test_network_routes_and_surveys():
    diagram, links = hv.Diagram([2, 1, 3], [0, 0, 0]), [(0, 1), (1, 2), (2, 1), (0, 0)]
    network = hv.Network(diagram, links)
    stuck, route = network.route(0, 2), network.route(2, 0)
    assert (stuck.sites.tolist(), stuck.arrived, stuck.length) == ([0], False, 0)
    assert (route.sites.tolist(), route.arrived, route.length) == ([2], False, 0)
    assert network.route(1, 2).length == 2
    stats = network.survey(3000, seed=1)
    assert (stats.pairs, stats.connected, stats.mean_hops) == (3000, 3000, 1)
    assert stats.success_rate == stats.arrived / 3000 == pytest.approx(2 / 3, abs=0.03)
    assert hv.Network(diagram, links, add_delaunay=True).survey(50).success_rate == 1


def test_every_form_of_links_gives_one_network(trees, tmp_path):
    tree = trees.mst()
    np.savetxt(tmp_path / "rows", tree.edges)
    np.savetxt(tmp_path / "labels", trees.labels[tree.edges], "%s")
    forms = [
        tree.edges.tolist(),
        np.asfortranarray(tree.edges),
        trees.labels[tree.edges],
        trees.labels[tree.edges].astype(str),
        tree.to_networkx(),
        tree.to_networkx().edges,
        tree.to_networkx(labels=True),
        nx.MultiDiGraph(tree.to_networkx()),
        tree.to_scipy_sparse(),
        tmp_path / "labels",
    ]
    networks = [hv.Network(trees, links) for links in forms]
    networks.append(hv.Network(trees, str(tmp_path / "rows"), labels=False))
    for network in networks:
        assert network.link_count == 11
        assert network.survey(200) == hv.Network(trees, tree.edges).survey(200)


def test_integer_labels_are_never_guessed():
    diagram = hv.Diagram([1, 2, 3], [0, 0, 0], labels=[2, 0, 1])
    with pytest.raises(ValueError, match="labels=True or False"):
        hv.Network(diagram, [(0, 1)])
    assert hv.Network(diagram, [(0, 1)], labels=True).route(1, 2).arrived
    assert not hv.Network(diagram, [(0, 1)], labels=False).route(1, 2).arrived


def test_labels_match_in_either_normal_form():
    diagram = hv.Diagram([1, 2], [0, 1], labels=["Z\u00fcrich", "Sa\u0303o"])
    assert [diagram.index("Zu\u0308rich"), diagram.index("S\u00e3o")] == [0, 1]
