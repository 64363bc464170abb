"""Greedy routing on a network of the user's own."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _checks, _files, _native
from ._checks import Indices, shown
from ._common import public
from ._diagram import Diagram
from ._names import Names
from ._pickles import Stored

if TYPE_CHECKING:
    import networkx

MAX_PAIRS = 1_000_000_000


@public
class Route(NamedTuple):
    """A greedy path, from `Network.route`."""

    #: The sites that it visits, from the source on.
    sites: Indices
    #: Whether the last of them is the target. If not, no link there leads nearer to it.
    arrived: bool
    #: The sum of the hyperbolic lengths of its hops.
    length: float


@public
class RoutingStats(NamedTuple):
    """The outcome of `Network.survey`. The means are over the routes that arrived, or NaN."""

    pairs: int
    #: The pairs that some path joins.
    connected: int
    arrived: int
    #: `arrived` over `pairs`.
    success_rate: float
    mean_hops: float
    #: The mean ratio of a route's hops to the fewest hops on the same network.
    stretch: float
    max_stretch: float
    #: The mean ratio of a route's hyperbolic length to the distance of its ends.
    length_stretch: float


@public
class Network(Stored):
    """Undirected links between the sites of a diagram, for greedy routing.

    Parameters
    ----------
    diagram : Diagram
    links : pairs of sites, networkx graph, sparse adjacency matrix, or file of pairs or of a graph
        Loops and repeated links are ignored.
    add_delaunay : bool
        Add the Delaunay edges, and link duplicates to their representatives. Then every route
        arrives.
    labels : bool, optional
        Whether the links name sites by label or by row. By default integers are rows and all else
        is a label, and a file has labels if the sites have.

    Examples
    --------
    >>> diagram = Diagram([2, 1, 3], [0, 0, 0])
    >>> Network(diagram, [(0, 1), (1, 2)]).route(0, 2).arrived
    False
    >>> Network(diagram, [(0, 1), (1, 2)], add_delaunay=True).survey(100).success_rate
    1.0
    """

    __slots__ = ("_add_delaunay", "_core", "_diagram", "_ends")

    def __init__(
        self,
        diagram: Diagram,
        links: ArrayLike | Iterable[Iterable[Hashable]] | networkx.Graph | _files.File,
        *,
        add_delaunay: bool = False,
        labels: bool | None = None,
    ) -> None:
        if not isinstance(diagram, Diagram):
            raise TypeError(f"diagram: {shown(diagram)} is not a Diagram")
        labels = None if labels is None else _checks.flag("labels", labels)
        self._diagram = diagram
        self._ends = _ends(diagram._names, links, labels)
        self._add_delaunay = _checks.flag("add_delaunay", add_delaunay)
        self._core = _native.Network(diagram._core, self._ends, self._add_delaunay)

    @property
    def link_count(self) -> int:
        """The number of distinct links."""
        return self._core.link_count()

    def route(self, a: Hashable, b: Hashable) -> Route:
        """The greedy path from site `a` towards site `b`, each given by row or label.

        Each hop goes to the neighbour nearest to `b`, which must be nearer than the present site.
        """
        names = self._diagram._names
        sites, arrived, length = self._core.route(names.find("a", a), names.find("b", b))
        return Route(sites.view(np.int32), arrived, length * self._diagram._unit)

    def survey(self, pairs: int, *, seed: int = 0) -> RoutingStats:
        """Route between random pairs of different sites.

        The pairs depend only on the seed and the number of sites, so networks can be compared.
        """
        pairs = _checks.integer("pairs", pairs, 1, MAX_PAIRS)
        counts, figures = self._core.survey(pairs, _checks.seed(seed))
        return RoutingStats._make([*counts, *figures])

    def __repr__(self) -> str:
        return f"<Network of {self._diagram.npoints} sites, {self.link_count} links>"

    def _store(self) -> dict[str, Any]:
        links = self._ends.astype("<u4").tobytes()
        return {"diagram": self._diagram, "links": links, "add_delaunay": self._add_delaunay}

    def _restore(self, state: dict[str, Any]) -> None:
        links, add = np.frombuffer(state["links"], "<u4").reshape(-1, 2), state["add_delaunay"]
        Network.__init__(self, state["diagram"], links, add_delaunay=add, labels=False)


def _ends(names: Names, links: Any, by_label: bool | None) -> NDArray[np.uint32]:
    """The rows of both ends of each link."""
    if by_label:
        names.required()
    if _files.is_file(links):
        texts = None if by_label is False else names.texts()
        return _native.read_links(_files.source(links, None), names.count, texts)
    if hasattr(links, "tocoo"):
        if links.shape != (names.count, names.count):
            raise ValueError(f"links: {names.count} sites have no matrix of shape {links.shape}")
        entries = links.tocoo()
        return np.column_stack([entries.row, entries.col]).astype(np.uint32).ravel()
    if by_label is None and names.clash_with_rows():
        raise ValueError(
            "the labels are integers, so say how links name sites: labels=True or False"
        )

    if hasattr(links, "adj"):
        links = links.edges()
    elif hasattr(links, "__array__"):
        _checks.refuse_masked("links", links)
        links = np.asarray(links)
        if links.shape != (0,) and links.shape[1:] != (2,):
            raise ValueError(f"links must have the shape (m, 2), not {links.shape}")
        are_rows = links.dtype.kind in "iu" and not by_label
        if are_rows and np.all((links >= 0) & (links < names.count)):
            return np.array(links, dtype=np.uint32).ravel()
    elif not isinstance(links, Iterable):
        raise TypeError(f"links: {shown(links)} is not a list of pairs, a graph or a file")

    find = {None: names.find, True: names.by_label, False: names.by_row}[by_label]
    ends: list[int] = []
    for row, link in enumerate(links):
        place = f"links, row {row}"
        pair = _checks.items(place, link)
        if len(pair) != 2:
            raise ValueError(f"{place}: {shown(link)} is not a pair")
        ends += find(place, pair[0]), find(place, pair[1])
    return np.array(ends, dtype=np.uint32)
