"""Plots, picture files and the notebook's preview."""

import io

import numpy as np
import pytest
from matplotlib import pyplot
from numpy.testing import assert_allclose

import hypervoronoi as hv


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def layers(ax):
    return {shapes.get_gid(): shapes for shapes in ax.collections}


@pytest.mark.parametrize("view", ["native", "poincare", "klein"])
@pytest.mark.parametrize("style", [{}, {"radius": 7.5}, {"center": "oak", "color": range(12)}])
def test_data_coordinates_are_those_of_the_view(trees, view, style):
    ax = pyplot.subplots()[1]
    assert trees.plot(ax, view, **style) is ax
    r, theta = (trees.seen_from("oak") if "center" in style else trees.points).T
    native = np.c_[r * np.cos(theta), r * np.sin(theta)]
    places = native if view == "native" else hv.from_polar(r, theta, view)
    drawn = np.asarray(layers(ax)["sites"].get_offsets())
    assert_allclose(np.abs(drawn[:, None] - places).sum(axis=2).min(axis=0), 0, atol=1e-9)


@pytest.mark.parametrize("style", [{}, {"center": "oak", "span": 0.01}])
def test_data_coordinates_of_the_strip_are_theta_and_r(trees, style):
    ax = trees.plot(view="strip", **style)
    drawn = np.asarray(layers(ax)["sites"].get_offsets())
    sites = [trees.index("oak")] if style else slice(None)
    assert_allclose(drawn, trees.points[sites, ::-1], atol=1e-9)
    assert ax.yaxis_inverted()


@pytest.mark.parametrize("view", ["native", "poincare", "klein", "strip"])
def test_a_focus_far_out(view):
    diagram = hv.Diagram([40, 55, 55, 55], [0, 0, 1e-20, -1e-20], labels=list("abcd"))
    ax = diagram.plot(view=view, focus="c", links=[("a", "c")])
    assert {"cells", "focus"} <= set(layers(ax))
    assert "c" in {text.get_text() for text in ax.texts}


def test_a_strip_between_two_doubles_runs_from_minus_one_to_one():
    ax = hv.Diagram([40, 55], [2, 2]).plot(view="strip", center=1, span=1e-20)
    assert_allclose(layers(ax)["frame"].get_segments()[0][:2, 0], [-1, 1])


def test_a_plot_looks_like_the_file(disk, tmp_path):
    style = {"layers": ["cells", "voronoi", "mst", "sites"], "color": disk.points[:, 1]}
    disk.draw(tmp_path / "file.png", "poincare", size=800, **style)
    disk.plot(view="poincare", **style).figure.savefig(tmp_path / "plot.png", dpi=100)
    file, plot = (pyplot.imread(tmp_path / name)[:, :800, :3] for name in ("file.png", "plot.png"))
    assert np.abs(file - plot).mean() < 0.01 < 0.1 < np.abs(file - plot[::-1]).mean()


def test_layers_and_the_sweep(trees):
    assert set(layers(trees.plot(layers="mst,sites"))) == {"frame", "mst", "sites"}
    assert "pending" in layers(trees.plot(sweep_radius=2))
    assert not trees.plot(labels=False).texts
    with pytest.raises(TypeError, match="'colour' is no option"):
        trees.plot(colour="red")
    with pytest.raises(TypeError, match="ax: 'klein' is not a matplotlib Axes"):
        trees.plot("klein")


def test_labels_stay_text():
    labels = [r"$\nonsense$", "<b>&"]
    diagram = hv.Diagram([1, 1], [0, 3], labels=labels)
    ax = diagram.plot()
    ax.figure.savefig(io.BytesIO())
    assert sorted(text.get_text() for text in ax.texts) == labels
    assert "&lt;b&gt;&amp;" in diagram._repr_svg_()


def test_colours_from_a_column_and_with_gaps():
    file = io.StringIO("r,theta,kind\n1,0,oak\n1,3,elm\n")
    diagram = hv.read(file, extra_columns=["kind"])
    legend = {text.get_text() for text in diagram.plot(color="kind", labels=False).texts}
    assert legend == {"kind", "oak", "elm"}
    assert "missing" in {text.get_text() for text in diagram.plot(color=[1.5, None]).texts}


def test_colours_from_a_measure(trees, tmp_path):
    counts = np.diff(trees.vertex_neighbor_vertices[0])
    trees.draw(tmp_path / "a.svg", color="neighbors", color_title="many")
    trees.draw(tmp_path / "b.svg", color=counts, color_scale="log", color_title="many")
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()


def test_labels_without_room_give_a_warning(tmp_path):
    with pytest.warns(UserWarning, match="no room for"):
        hv.Diagram(*hv.sample(1000, 12)).draw(tmp_path / "crowd.svg", "klein", labels=True)


def test_the_preview_stays_small(trees):
    assert ">juniper</text>" in trees._repr_svg_()
    large = hv.Diagram(*hv.sample(50_000, 20))
    assert large._repr_svg_() is None
    png = large._repr_png_()
    assert len(png) < 500_000
    assert pyplot.imread(io.BytesIO(png)).min() < 0.5
