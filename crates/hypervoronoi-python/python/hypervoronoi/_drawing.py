"""The methods by which a diagram shows itself."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from . import _picture, _plot
from ._picture import Style, View
from ._structure import Structure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack


class Drawable(Structure):
    """The part of `Diagram` that draws."""

    __slots__ = ()

    def plot(self, ax: Axes | None = None, view: View = "native", **style: Unpack[Style]) -> Axes:
        """Draw the diagram with matplotlib, and return the axes.

        Their data coordinates are those of the view, so more can be drawn on top: `from_polar` for
        the two disks, and (r cos theta, r sin theta) for the native view.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            By default those of a new figure.
        view : {"native", "poincare", "klein"}
        layers : list of str, optional
            Of "cells", "delaunay", "voronoi", "mst", "vertices", "sites" and "labels". The default
            depends on the number of sites.
        labels : bool, optional
            Whether to add the labels, or else the rows. By default labels show if they are few.
        center : site, optional
            The site to move to the middle.
        radius : float, optional
            Show the plane up to this distance from the middle.
        sweep_radius : float, optional
            Show the sweep at the moment when its circle has this radius.
        color : array_like or str, optional
            A number or category for each site, or the name of one of the `extra_columns`.
        color_scale : {"auto", "categorical", "linear", "log"}
        color_title : str, optional
            The title of the legend.
        """
        _plot.check_axes(ax)
        return _plot.show(_picture.compose(self, view, _plot.SIZE, style), ax)

    def draw(
        self,
        path: str | os.PathLike[str],
        view: View = "native",
        *,
        size: int = 1000,
        **style: Unpack[Style],
    ) -> None:
        """Write a .svg or .png file that is `size` pixels high, as ``hypervoronoi draw`` does.

        It takes the options of `plot`, and needs no matplotlib.
        """
        name, is_png = _picture.file_kind(path)
        _picture.compose(self, view, size, style).save(name, is_png)

    def _repr_svg_(self) -> str | None:
        return _picture.preview(self).svg() if self.npoints <= _picture.PREVIEW_AS_SVG else None

    def _repr_png_(self) -> bytes:
        return _picture.preview(self).png()
