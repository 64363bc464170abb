"""Searches around points, in the shapes that `scipy.spatial.cKDTree` gives."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _checks, _native
from ._lists import IndexLists


def nearest(
    core: _native.Diagram, unit: float, r: object, theta: object, k: object, bound: object
) -> tuple[Any, Any]:
    shape, (radii, angles) = _checks.broadcast(r=r, theta=theta)
    limit = _checks.number("distance_upper_bound", bound)
    if not limit >= 0:
        raise ValueError(f"distance_upper_bound: {limit} is not 0 or more")
    ranks = _checks.items("k", k) if isinstance(k, Iterable) else None
    checked = (_checks.integer("k", rank, 1, _native.MAX_SITES) for rank in ranks or [k])
    most = max(checked) if ranks != [] else 0
    width, known = most if ranks is None else len(ranks), min(most, len(core))

    try:
        distances = np.full((len(radii), width), np.inf)
        sites = np.full((len(radii), width), len(core), dtype=np.intp)
    except MemoryError:
        raise ValueError(
            f"k: {width} sites for {len(radii)} queries do not fit in memory"
        ) from None
    answers: tuple[NDArray[Any], ...] = core.nearest(radii, angles, known)
    for table, found in (distances, answers[0]), (sites, answers[1]):
        rows = found.reshape(len(radii), known)
        if ranks is None:
            table[:, :known] = rows
        else:
            columns = np.array(ranks, dtype=np.intp) - 1
            table[:, columns < known] = rows[:, columns[columns < known]]
    distances *= unit
    if limit < np.inf:
        beyond = distances >= limit
        distances[beyond], sites[beyond] = np.inf, len(core)

    if ranks is not None or width > 1:
        shape = (*shape, width)
    if not shape:
        return distances.item(), sites.item()
    return distances.reshape(shape), sites.reshape(shape)


def within(
    core: _native.Diagram, r: object, theta: object, distance: object, by_row: bool, count: bool
) -> Any:
    shape, arrays = _checks.broadcast(r=r, theta=theta, distance=distance)
    balls = IndexLists(*core.within(*arrays))
    if count:
        return np.diff(balls.indptr).reshape(shape)[()]
    lists = map(sorted, balls) if by_row else balls
    return np.fromiter(lists, dtype=object, count=len(balls)).reshape(shape)[()]
