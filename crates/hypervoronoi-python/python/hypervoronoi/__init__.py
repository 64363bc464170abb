"""Exact Voronoi diagrams and Delaunay complexes in the hyperbolic plane and in hyperbolic space.

>>> import hypervoronoi
>>> diagram = hypervoronoi.Diagram(r=[0.5, 0.5, 0.5, 0], theta=[0, 2, 4, 0])
>>> diagram.edges.tolist()
[[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]]
>>> diagram.query(0.4, 2.0)[1]
1

Start at `Diagram` or `SpaceDiagram`. `read` builds one from a file, and `sample` draws sites.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ._native import VERSION as _VERSION

__version__: str = _VERSION
__all__ = [
    "Changes",
    "Diagram",
    "Disk",
    "Editor",
    "Explorer",
    "Hull",
    "IndexLists",
    "Mesh",
    "Network",
    "NoSuchSite",
    "OrderDiagram",
    "Route",
    "RoutingStats",
    "Side",
    "SpaceDiagram",
    "SpanningTree",
    "distance",
    "from_polar",
    "read",
    "sample",
    "to_polar",
]

if TYPE_CHECKING:
    from ._diagram import Diagram, Side
    from ._editor import Changes, Editor, NoSuchSite
    from ._explorer import Explorer
    from ._files import read
    from ._hull import Disk, Hull
    from ._lists import IndexLists
    from ._network import Network, Route, RoutingStats
    from ._order import OrderDiagram
    from ._points import distance, from_polar, sample, to_polar
    from ._space import Mesh, SpaceDiagram
    from ._tree import SpanningTree
else:
    # The names are loaded at the first use of one, so that the command starts without NumPy.
    _HOMES = (
        "diagram",
        "editor",
        "explorer",
        "files",
        "hull",
        "lists",
        "network",
        "order",
        "points",
        "space",
        "tree",
    )

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        for home in _HOMES:
            members = vars(import_module(f"._{home}", __name__))
            globals().update({key: members[key] for key in __all__ if key in members})
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
