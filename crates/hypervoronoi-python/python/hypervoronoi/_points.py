"""Points without a diagram: other models, distances and random sites."""

from __future__ import annotations

from typing import Any, Literal, TypeAlias

from numpy.typing import ArrayLike

from . import _checks, _native, _reading
from ._checks import Floats
from ._common import public

Model: TypeAlias = Literal["polar", "poincare", "klein", "half-plane", "hyperboloid"]


@public
def to_polar(
    coordinates: ArrayLike,
    model: Model,
    *,
    curvature: float = -1.0,
    degrees: bool = False,
    clamp: float | None = None,
) -> tuple[Floats, Floats]:
    """Convert points to ``r, theta`` at curvature −1, accurately right up to the boundary.

    Parameters
    ----------
    coordinates : array_like, shape (..., 2) or (..., 3)
        Rows of (r, theta), of (x, y), or on the hyperboloid of (t, x, y) or (x, y).
    model : {"polar", "poincare", "klein", "half-plane", "hyperboloid"}
    curvature : float
        That of the given plane, K < 0. Its disks have the radius 1/√−K. Rows of a hyperboloid that
        agree on another curvature are refused.
    degrees : bool
        Whether polar angles are in degrees.
    clamp : float, optional
        As for `read`.

    Examples
    --------
    >>> r, theta = to_polar([[0.0, 0.5]], "poincare")
    >>> r.round(4), theta.round(4)
    (array([1.0986]), array([1.5708]))
    """
    array = _checks.floats("coordinates", coordinates)
    if array.ndim == 0:
        raise ValueError("coordinates must be a point or rows of points, not one number")
    return converted(array, model, curvature, depth=2, degrees=degrees, clamp=clamp)


def converted(
    array: Floats, model: Model, curvature: float, *, depth: int, **others: Any
) -> tuple[Floats, Floats]:
    """The work of `to_polar`, for a user's call that is `depth` calls up."""
    name, plane = _checks.text("model", model), _checks.number("curvature", curvature)
    options = _reading.options(model=name, curvature=plane, **others)
    try:
        (r, theta), moved = _native.to_polar(_checks.flat(array), array.shape[-1], options)
    except ValueError as error:
        raise ValueError(_reading.as_keywords(str(error))) from None
    _reading.warn(moved, depth=depth)
    return r.reshape(array.shape[:-1]), theta.reshape(array.shape[:-1])


@public
def from_polar(r: ArrayLike, theta: ArrayLike, model: Model) -> Floats:
    """Convert points to rows of (x, y) in a model, or of (t, x, y) on the hyperboloid.

    Doubles cannot tell a point from the boundary beyond r ≈ 37 in the Poincaré disk, and beyond
    r ≈ 18 in the Klein disk.
    """
    shape, (radii, angles) = _checks.broadcast(r=r, theta=theta)
    coordinates, width = _native.from_polar(radii, angles, _checks.text("model", model))
    return coordinates.reshape(*shape, width)


@public
def distance(r1: ArrayLike, theta1: ArrayLike, r2: ArrayLike, theta2: ArrayLike) -> Any:
    """The hyperbolic distances between points, to a relative 1e-12.

    The arguments are broadcast against each other. Four numbers give a number.
    """
    shape, arrays = _checks.broadcast(r1=r1, theta1=theta1, r2=r2, theta2=theta2)
    return _native.distance(*arrays).reshape(shape)[()]


@public
def sample(
    n: int,
    radius: float | None = None,
    *,
    degree: float | None = None,
    alpha: float = 1.0,
    seed: int = 0,
) -> tuple[Floats, Floats]:
    """Draw ``r, theta`` of random sites in a disk, the same as ``hypervoronoi generate``.

    Parameters
    ----------
    n : int
        The number of sites.
    radius : float, optional
        The radius of the disk.
    degree : float, optional
        In place of `radius`: take the disk of a hyperbolic random graph with this average degree.
    alpha : float
        The radial density is proportional to sinh(alpha r). 1 is uniform in area.
    seed : int
        A seed gives the same sites on every machine. Change it to get other sites.
    """
    return _native.sample(
        _checks.integer("n", n, 0, _native.MAX_SITES),
        _checks.optional_number("radius", radius),
        _checks.optional_number("degree", degree),
        _checks.number("alpha", alpha),
        _checks.seed(seed),
    )
