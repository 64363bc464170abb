"""The arrays that describe a diagram, each computed when it is first asked for."""

from __future__ import annotations

import math
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._checks import Floats, Indices
from ._common import cached, read_only
from ._lists import IndexLists
from ._names import Names
from ._pickles import Stored
from ._points import distance


class Structure(Stored):
    """The part of `Diagram` that takes no arguments."""

    __slots__ = ("_core", "_extra_columns", "_length_curvature", "_names")
    _core: _native.Diagram
    _extra_columns: dict[str, NDArray[Any]]
    _length_curvature: float
    _names: Names

    @property
    def npoints(self) -> int:
        """The number of sites n, duplicates included."""
        return len(self._core)

    @property
    def labels(self) -> NDArray[Any] | None:
        """The label of each site, if they have labels."""
        return self._names.labels

    @property
    def extra_columns(self) -> Mapping[str, NDArray[Any]]:
        """The columns that `read` was asked to keep, as text."""
        return MappingProxyType(self._extra_columns)

    @property
    def length_curvature(self) -> float:
        """The curvature at which lengths and areas are given and taken."""
        return self._length_curvature

    @property
    def _unit(self) -> float:
        """What the length 1 at curvature −1 is to the user."""
        return 1 / math.sqrt(-self._length_curvature)

    @property
    @cached
    def points(self) -> Floats:
        """Shape (n, 2): r and theta of each site."""
        return self._core.points().reshape(-1, 2)

    @property
    @cached
    def representatives(self) -> Indices:
        """For each site, the first one at the same point. Only those are in edges and faces."""
        return self._core.representatives()

    @property
    @cached
    def distinct(self) -> NDArray[np.intp]:
        """The sites that equal no earlier one. Region k is that of site ``distinct[k]``."""
        return np.flatnonzero(self.representatives == np.arange(self.npoints))

    @property
    @cached
    def edges(self) -> Indices:
        """Shape (m, 2): the Delaunay edges i < j, sorted. Some may lie in no face."""
        return self._core.edges().view(np.int32).reshape(-1, 2)

    @property
    @cached
    def edge_lengths(self) -> Floats:
        """The hyperbolic length of each of the `edges`, to a relative 1e-12."""
        first, second = self.points[self.edges.T]
        lengths: Floats = distance(*first.T, *second.T) * self._unit
        return lengths

    @property
    @cached
    def border_lengths(self) -> Floats:
        """The length of each ridge, to a relative 1e-12. It is infinite if an end is ideal."""
        return self._core.border_lengths() * self._unit

    @property
    @cached
    def faces(self) -> IndexLists:
        """The sites of each Delaunay face, counter-clockwise from the lowest.

        Face k has the sites nearest to vertex k: three, or more if they are on one circle.
        """
        return IndexLists(*self._core.faces())

    @property
    @cached
    def vertex_neighbor_vertices(self) -> tuple[NDArray[np.intp], Indices]:
        """``indptr, indices``: the neighbours of site i are ``indices[indptr[i]:indptr[i + 1]]``.

        They are in the order of its `region_ridges`. A duplicate has none.
        """
        ridges, sides = self.region_ridges, self._sides()
        counts = np.zeros(self.npoints + 1, dtype=np.intp)
        counts[self.distinct + 1] = np.diff(ridges.indptr)
        return read_only(counts.cumsum()), read_only(self.edges[ridges.indices, 1 - sides])

    @property
    @cached
    def vertices(self) -> Floats:
        """Shape (v, 2): r and theta of each Voronoi vertex, correctly rounded, theta in [0, 2π)."""
        return self._core.vertices().reshape(-1, 2)

    @property
    def ridge_points(self) -> Indices:
        """Shape (m, 2): the two sites of each ridge, or Voronoi edge. The same as `edges`."""
        return self.edges

    @property
    @cached
    def ridge_vertices(self) -> Indices:
        """Shape (m, 2): the vertices at the ends of each ridge, with −1 for an ideal end.

        Both can be ideal. On the way from the first to the second, the first site is to the left.
        """
        return self._ends()[0].reshape(-1, 2)

    @property
    @cached
    def ideal_angles(self) -> Floats:
        """Shape (m, 2): the angle in [0, 2π) of each ideal end in `ridge_vertices`, else NaN."""
        return self._ends()[1].reshape(-1, 2)

    @property
    @cached
    def regions(self) -> IndexLists:
        """The vertices of each region, or Voronoi cell, counter-clockwise.

        There is a −1 wherever it reaches infinity, which can be in several places.
        """
        ridges = self.region_ridges
        if len(ridges) == 1:
            return IndexLists(np.arange(2), np.full(1, -1, dtype=np.int32))
        return IndexLists(ridges.indptr, self.ridge_vertices[ridges.indices, 1 - self._sides()])

    @property
    @cached
    def region_ridges(self) -> IndexLists:
        """The ridges of each region, counter-clockwise. Each ends in its entry of `regions`."""
        return IndexLists(*self._core.cell_edges())

    @property
    @cached
    def point_region(self) -> NDArray[np.intp]:
        """For each site, the index of its region. Equal sites share one."""
        return np.searchsorted(self.distinct, self.representatives)

    @property
    @cached
    def bounded(self) -> NDArray[np.bool_]:
        """For each site, whether its region stays away from infinity."""
        return self._core.cells_bounded()[self.point_region]

    @cached
    def _ends(self) -> tuple[Indices, Floats]:
        return self._core.ends()

    def _sides(self) -> NDArray[np.int8]:
        """For each entry of `region_ridges`, the column of `edges` that has the region's site."""
        ridges = self.region_ridges
        sites = self.distinct.repeat(np.diff(ridges.indptr))
        sides: NDArray[np.int8] = (self.edges[ridges.indices, 1] == sites).view(np.int8)
        return sides
