"""The editor, against fresh diagrams."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import hypervoronoi as hv


def check(editor):
    fresh = hv.Diagram(*editor.points.T)
    assert_array_equal(editor.edges, editor.ids[fresh.edges])
    assert editor.diagram().faces == fresh.faces
    return fresh


def test_edits_report_their_changes():
    random, editor, edges = np.random.default_rng(1), hv.Editor(), set()
    for step in range(300):
        count = random.integers(0, 4)
        r, theta = random.integers(0, 5, (2, count)) / 2
        if step % 3 == 0 or len(editor) == 0:
            first = editor.next_id
            assert editor.insert(r, theta).tolist() == list(range(first, first + count))
        elif step % 3 == 1:
            editor.move(random.choice(editor.ids, count), r, theta)
        else:
            editor.remove(random.choice(editor.ids))
        added, removed = ({*map(tuple, part.tolist())} for part in editor.changes)
        assert removed <= edges
        assert not added & edges
        edges = edges - removed | added
        assert editor.edges.tolist() == sorted(map(list, edges))
        check(editor)


def test_single_edits_and_questions():
    editor = hv.Editor([1, 2, 1], [0, 0, 0])
    assert [editor.insert(3, 0), editor.insert(4.0, 0.0)] == [3, 4]
    assert (editor.representative(2), editor.neighbors(2).tolist()) == (0, [1])
    editor.remove(0)
    editor.move(4, 0.5, 0.0)
    editor.move(np.int32(3), 9, 0)
    assert editor.edges.tolist() == [[1, 2], [1, 3], [2, 4]]
    assert (editor.site(4), editor.query(8, 0), editor.nearest(0, 0)) == ((0.5, 0), (1, 3), 4)
    assert [0 in editor, 1 in editor, -1 in editor, "a" in editor] == [False, True, False, False]
    editor.remove(set(editor.ids.tolist()))
    assert (len(editor), editor.edges.shape, editor.query(1, 1)) == (0, (0, 2), (np.inf, -1))
    assert editor.insert([[1, 2]], 0).tolist() == [[5, 6]]


def test_a_large_edit_from_a_diagram():
    editor = hv.Editor.from_diagram(hv.Diagram(*hv.sample(500, 12), length_curvature=-4))
    editor.insert(*hv.sample(70_000, 20, seed=1))
    editor.remove(editor.ids[::3])
    r, theta = hv.sample(200, 15, seed=2)
    distances, rows = check(editor).query(r, theta)
    assert_array_equal(editor.nearest(r, theta), editor.ids[rows])
    assert_allclose(editor.query(r, theta)[0], distances / 2, rtol=1e-11)
    assert editor.diagram().length_curvature == -4


@pytest.mark.parametrize(
    ("edit", "error", "message"),
    [
        (lambda e: e.insert([1, -1], 0), ValueError, "row 1: the radius -1.0"),
        (lambda e: e.insert(1.0, np.nan), ValueError, "the angle NaN"),
        (lambda e: e.insert("1", 0), TypeError, "not a real number"),
        (lambda e: e.remove([0, 7]), hv.NoSuchSite, "^there is no site with the id 7$"),
        (lambda e: e.remove(np.array([0, -1])), KeyError, "the id -1"),
        (lambda e: e.remove(2**70), IndexError, "no site"),
        (lambda e: e.remove(1.0), TypeError, "id: 1.0 is not an integer"),
        (lambda e: e.remove(True), TypeError, "id: True is not an integer"),
        (lambda e: e.move([0, 1], [1, 800], 0), ValueError, "row 1: the radius 800"),
        (lambda e: e.move([0, 1], [1, 2, 3], 0), ValueError, "shapes do not match"),
        (lambda e: e.move(5, 1.0, 1.0), hv.NoSuchSite, "the id 5"),
        (lambda e: e.site(5), hv.NoSuchSite, "the id 5"),
        (lambda e: hv.Editor.from_diagram(e), TypeError, "is not a Diagram"),
    ],
)
def test_a_refusal_changes_nothing(edit, error, message):
    editor = hv.Editor([1, 2, 3], [0, 1, 2])
    before = pickle.dumps(editor)
    with pytest.raises(error, match=message):
        edit(editor)
    assert pickle.dumps(editor) == before


def test_threads_take_turns():
    editor = hv.Editor()
    with ThreadPoolExecutor(4) as pool:
        ids = list(pool.map(lambda seed: editor.insert(*hv.sample(400, 9, seed=seed)), range(8)))
    assert_array_equal(np.sort(np.concatenate(ids)), editor.ids)
    check(editor)


def test_pickles_keep_the_ids():
    editor = hv.Editor([1, 2, 0, 1, 5], [0, 1, 3, 0, 5], length_curvature=-4)
    editor.remove([0, 4])
    stored = (Path(__file__).parent / "pickles/format-2-editor.pickle").read_bytes()
    for data in stored, pickle.dumps(editor):
        loaded = pickle.loads(data)
        assert loaded.ids.tolist() == [1, 2, 3]
        assert loaded.points.tolist() == [[2, 1], [0, 3], [1, 0]]
        assert_array_equal(loaded.edges, editor.edges)
        assert (loaded.insert(3, 3), loaded.diagram().length_curvature) == (5, -4)
