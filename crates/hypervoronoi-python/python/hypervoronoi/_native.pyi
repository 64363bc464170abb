from typing import Literal, TypeAlias, TypedDict, final, type_check_only

import numpy as np
from numpy.typing import NDArray

__all__ = [
    "MAX_SITES",
    "VERSION",
    "Diagram",
    "Explorer",
    "Network",
    "Picture",
    "Tree",
    "distance",
    "from_polar",
    "read",
    "read_links",
    "run_command",
    "sample",
    "to_polar",
]

_Floats: TypeAlias = NDArray[np.float64]
_Signed: TypeAlias = NDArray[np.int32]
_Unsigned: TypeAlias = NDArray[np.uint32]
_Lists: TypeAlias = tuple[NDArray[np.intp], _Signed]
_Polar: TypeAlias = tuple[_Floats, _Floats]
_View: TypeAlias = Literal["native", "poincare", "klein", "strip"]

MAX_SITES: int
VERSION: str

@type_check_only
class Source(TypedDict):
    name: str
    content: bytes | None
    encoding: str | None

@type_check_only
class Options(TypedDict):
    columns: str | None
    header: bool | None
    array: str | None
    model: str | None
    degrees: bool
    curvature: float | None
    unit_disk: bool
    own_curvature: bool
    clamp: float | None
    extra_columns: list[str]
    all_columns: bool
    threads: int | None

@type_check_only
class SiteFile(TypedDict):
    sites: _Polar
    labels: list[str] | None
    columns: list[list[str]]
    column_names: list[str]
    model: str | None
    curvature: float
    description: str
    warnings: list[str]

@type_check_only
class Request(TypedDict):
    view: str | None
    layers: list[str] | None
    add_labels: bool
    labels: list[str] | None
    center: int | None
    focus: int | None
    radius: float | None
    span: float | None
    sweep_radius: float | None
    size: int
    links: _Unsigned | None
    color: list[str] | None
    measure: str | None
    color_scale: str
    color_title: str

@type_check_only
class Group(TypedDict):
    name: str
    kind: Literal["polygons", "lines", "dots", "texts"]
    points: _Floats
    ends: list[int]
    sizes: _Floats
    colors: NDArray[np.uint8]
    texts: list[str]
    halo: float

@final
class Diagram:
    def __new__(
        cls,
        r: _Floats,
        theta: _Floats,
        engine: str,
        threads: int | None,
        merge: float | None = None,
    ) -> Diagram: ...
    def merge_advice(self, model: str) -> str | None: ...
    def __len__(self) -> int: ...
    def points(self) -> _Floats: ...
    def seen_from(self, site: int) -> _Floats: ...
    def edges(self) -> _Unsigned: ...
    def vertices(self) -> _Floats: ...
    def faces(self) -> _Lists: ...
    def border_lengths(self) -> _Floats: ...
    def ends(self) -> tuple[_Signed, _Floats]: ...
    def representatives(self) -> _Signed: ...
    def cell_edges(self) -> _Lists: ...
    def cells_bounded(self) -> NDArray[np.bool_]: ...
    def cell_sizes(self, clip: float | None) -> _Floats: ...
    def outline(
        self, site: int, clip: float
    ) -> list[tuple[float, float, int | None, float | None]]: ...
    def nearest(self, r: _Floats, theta: _Floats, k: int) -> tuple[_Floats, _Unsigned]: ...
    def within(self, r: _Floats, theta: _Floats, distances: _Floats) -> _Lists: ...
    def locate(self, r: _Floats, theta: _Floats) -> _Signed: ...
    def route(self, source: int, target: int) -> _Unsigned: ...
    def violation(self) -> str | None: ...

@final
class Tree:
    def __new__(cls, diagram: Diagram, unit: float = 1.0) -> Tree: ...
    def edges(self) -> _Signed: ...
    def lengths(self) -> _Floats: ...
    def total_length(self) -> float: ...
    def diameter(self) -> float: ...
    def hop_diameter(self) -> int: ...
    def degree_counts(self) -> list[int]: ...

@final
class Network:
    def __new__(cls, diagram: Diagram, ends: _Unsigned, add_delaunay: bool) -> Network: ...
    def link_count(self) -> int: ...
    def route(self, source: int, target: int) -> tuple[_Unsigned, bool, float]: ...
    def survey(self, pairs: int, seed: int) -> tuple[list[int], list[float]]: ...

@final
class Picture:
    def __new__(cls, diagram: Diagram, request: Request) -> Picture: ...
    def svg(self) -> str: ...
    def png(self) -> bytes: ...
    def save(self, path: str, is_png: bool) -> None: ...
    def omitted_labels(self) -> int: ...
    def frame(self) -> tuple[_View, list[int], list[float], float, float]: ...
    def window(self) -> tuple[list[list[float]], float, list[float], list[float]] | None: ...
    def groups(self) -> list[Group]: ...

@final
class Explorer:
    def __new__(
        cls,
        diagram: Diagram,
        request: Request,
        title: str | None,
        columns: list[tuple[str, list[str]]],
        unit: float,
    ) -> Explorer: ...
    def html(self) -> str: ...
    def save(self, path: str) -> None: ...

def to_polar(coordinates: _Floats, width: int, given: Options) -> tuple[_Polar, str | None]: ...
def from_polar(r: _Floats, theta: _Floats, model: str) -> tuple[_Floats, int]: ...
def distance(r1: _Floats, theta1: _Floats, r2: _Floats, theta2: _Floats) -> _Floats: ...
def sample(
    n: int, radius: float | None, degree: float | None, alpha: float, seed: int
) -> _Polar: ...
def read(source: Source, given: Options) -> SiteFile: ...
def read_links(source: Source, count: int, labels: list[str] | None) -> _Unsigned: ...
def run_command(arguments: list[str]) -> int: ...
