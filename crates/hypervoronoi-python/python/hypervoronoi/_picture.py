"""The options of a picture, which the native module draws."""

from __future__ import annotations

import os
import warnings
from collections.abc import Hashable, Iterable
from typing import Any, Literal, TypeAlias, TypedDict

from . import _checks, _names, _native
from ._structure import Structure

View: TypeAlias = Literal["native", "poincare", "klein"]

#: The heights in pixels that the native module draws.
SIZES = 100, 8000
#: The height of the preview in a notebook.
PREVIEW_SIZE = 560
#: The most sites for which it comes as SVG too, which unlike a PNG grows with the diagram.
PREVIEW_AS_SVG = 200
#: The most sites for which it has lines. Those of more would take seconds to draw.
PREVIEW_WITH_LINES = 5000


class Style(TypedDict, total=False):
    """The options that `Diagram.plot` describes."""

    layers: str | Iterable[str] | None
    labels: bool | None
    center: Hashable | None
    radius: float | None
    sweep_radius: float | None
    color: str | Iterable[object] | None
    color_scale: Literal["auto", "categorical", "linear", "log"]
    color_title: str | None


def compose(diagram: Structure, view: View, size: int, style: Style) -> _native.Picture:
    for name in style.keys() - Style.__optional_keys__:
        known = ", ".join(Style.__annotations__)
        raise TypeError(f"{name!r} is no option of a picture; there are view, {known}")
    layers, labels, center = style.get("layers"), style.get("labels"), style.get("center")
    add_labels = labels is not None and _checks.flag("labels", labels)
    values, title = _colors(diagram, style.get("color"))
    given_title = style.get("color_title")
    request: _native.Request = {
        "view": _checks.text("view", view),
        "layers": None if layers is None else _checks.names("layers", layers),
        "add_labels": add_labels,
        "labels": diagram._names.texts() if add_labels or labels is None else None,
        "center": None if center is None else diagram._names.find("center", center),
        "radius": _checks.optional_number("radius", style.get("radius")),
        "sweep_radius": _checks.optional_number("sweep_radius", style.get("sweep_radius")),
        "size": _checks.integer("size", size, *SIZES),
        "color": values,
        "color_scale": _checks.text("color_scale", style.get("color_scale", "auto")),
        "color_title": title if given_title is None else _checks.text("color_title", given_title),
    }
    picture = _native.Picture(diagram._core, request)
    if add_labels and (omitted := picture.omitted_labels()):
        message = f"no room for {omitted} of the labels; center and radius show a part"
        warnings.warn(message, stacklevel=3)
    return picture


def preview(diagram: Structure) -> _native.Picture:
    layers = None if diagram.npoints <= PREVIEW_WITH_LINES else "sites"
    return compose(diagram, "native", PREVIEW_SIZE, {"layers": layers})


def _colors(diagram: Structure, color: Any) -> tuple[list[str] | None, str]:
    """The values that become colours, as text, and their title."""
    if color is None:
        return None, ""
    if isinstance(color, str):
        if color not in diagram.extra_columns:
            raise ValueError(
                f"color: {_checks.shown(color)} is none of the extra_columns; "
                "give one of those, or a value for each site"
            )
        return diagram.extra_columns[color].tolist(), color
    texts = map(str, _names.column("color", color, diagram.npoints))
    values = ["" if text in ("None", "<NA>", "NaT") else text for text in texts]
    return values, str(getattr(color, "name", None) or "")


def file_kind(path: str | os.PathLike[str]) -> tuple[str, bool]:
    """The name of a picture's file, and whether it is a PNG."""
    name = os.fsdecode(path)
    extension = os.path.splitext(name.lower().removesuffix(".gz"))[1]
    if extension not in (".png", ".svg"):
        raise ValueError(f"cannot write {name}: its name must end in .png or .svg")
    return name, extension == ".png"
