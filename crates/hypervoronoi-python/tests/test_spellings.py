"""The forms in which users hand over sites, links and names."""

import io

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import hypervoronoi as hv


def test_the_prefixes_of_the_command_name_sites():
    diagram = hv.Diagram([1, 2, 3], [0, 0, 0], labels=[2, "row:0", "0"])
    ends = [
        diagram.route(name, 1)[0] for name in ["row:2", "label:2", "label:0", "row:0", "row:+0"]
    ]
    assert ends == [2, 0, 2, 1, 0]


def test_links_may_stand_in_two_rows():
    diagram = hv.Diagram([1, 2, 3, 4, 5], [0] * 5)
    assert hv.Network(diagram, diagram.edges.T).route(0, 4).arrived


def test_classes_called_y_are_a_column(tmp_path):
    np.savez(tmp_path / "a.npz", X=[[0.1, -0.2], [-0.3, 0.4], [0.5, 0.1]], y=[7, 8, 7])
    assert list(hv.read(tmp_path / "a.npz", extra_columns="y").hull("y")) == ["7", "8"]


def test_a_larger_disk_is_told_of_its_curvature():
    text = "".join(
        f"{x} {y}\n" for x, y in [(1.1, 0.2), (-0.9, 0.8), (0.3, -1.2), (-1.2, -0.1), (1, 0.9)]
    )
    with pytest.raises(ValueError, match=r"curvature=\S+ gives a disk another size"):
        hv.read(io.StringIO(text))


@pytest.mark.parametrize("lines", [False, True])
def test_other_json_is_refused_by_name(lines):
    text = pd.DataFrame({"r": [1, 2], "theta": [3, 4]}).to_json(orient="records", lines=lines)
    with pytest.raises(ValueError, match="save the sites as CSV"):
        hv.read(io.StringIO(text))


def test_a_batch_of_nearest_sites_names_cells():
    diagram = hv.Diagram(*hv.sample(40, 3))
    triples, nearest = diagram.order(3), diagram.query(*hv.sample(20, 4, seed=5), k=3)[1]
    assert_array_equal(triples.cells[triples.find(nearest)], np.sort(nearest))
