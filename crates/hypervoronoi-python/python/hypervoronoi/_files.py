"""Reading files of sites and of links."""

from __future__ import annotations

import codecs
import os
import re
import warnings
from collections.abc import Iterable
from typing import IO, Any, TypeAlias

from . import _checks, _native
from ._common import public
from ._diagram import Diagram, Engine
from ._points import Model

File: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]

#: The reader knows encodings by their names on the web, which differ from Python's for these.
_WEB_NAMES = {
    "cp932": "shift_jis",
    "cp949": "euc-kr",
    "cp950": "big5",
    "euc_jp": "euc-jp",
    "euc_kr": "euc-kr",
    "mac-cyrillic": "x-mac-cyrillic",
    "mac-roman": "macintosh",
    "utf-16-be": "utf-16be",
    "utf-16-le": "utf-16le",
    "utf-8-sig": "utf-8",
}

_FLAG = re.compile(
    r"(?<= )--(?:(degrees)|(curvature)(?: (-[\d.]+))?|(columns|model|encoding)"
    r"(?: (\w+(?:,\w+)+|polar|poincare|klein|half-plane|hyperboloid))?)( (?=--))?"
)


@public
def read(
    path: File,
    *,
    columns: str | Iterable[str] | None = None,
    model: Model | None = None,
    degrees: bool = False,
    curvature: float | None = None,
    encoding: str | None = None,
    extra_columns: str | Iterable[str | int] = (),
    engine: Engine = "divide",
    threads: int | None = None,
) -> Diagram:
    """Read a site file as the command does, and build its diagram.

    The diagram has the file's `labels`, and a `description` of how it was read. Signs that the
    file is meant another way, such as angles that look like degrees, give a `UserWarning`.

    Parameters
    ----------
    path : str, path or open file
        A table or a known embedding format, with or without gzip.
    columns : str or list of str, optional
        What the columns hold, as in ``"label,_,theta,r"``: label, r, theta, x, y, t, or _ to skip
        one. By default that follows from the header, the format or the values.
    model : {"polar", "poincare", "klein", "half-plane", "hyperboloid"}, optional
        By default polar for r and theta, poincare for x and y, and hyperboloid for t, x and y.
    degrees : bool
        Whether the angles are in degrees.
    curvature : float, optional
        That of the file's plane. The sites are scaled to curvature −1.
    encoding : str, optional
        That of text without a byte-order mark. By default UTF-8, or else windows-1252.
    extra_columns : list of str or int
        Columns to keep as text in `Diagram.extra_columns`, by name or by number from 1.
    engine, threads
        As for `Diagram`.

    Raises
    ------
    ValueError
        With the line, the column and the cause. If the columns are in doubt, it lists the choices.
    OSError
        If the file cannot be opened.
    """
    if isinstance(extra_columns, str):
        extra_columns = [extra_columns]
    extra = list(map(str, _checks.items("extra_columns", extra_columns)))
    options: _native.Options = {
        "columns": None if columns is None else ",".join(_checks.names("columns", columns)),
        "model": None if model is None else _checks.text("model", model),
        "degrees": _checks.flag("degrees", degrees),
        "curvature": _checks.optional_number("curvature", curvature),
        "extra_columns": extra,
        "threads": _checks.thread_count(threads),
    }
    file = source(path, encoding)
    try:
        (r, theta), labels, texts, description, doubts = _native.read(file, options)
    except ValueError as error:
        raise ValueError(_as_keywords(str(error))) from None
    for doubt in doubts:
        warnings.warn(f"{file['name']}: {_as_keywords(doubt)}", stacklevel=2)
    diagram = Diagram(r, theta, labels=labels, engine=engine, threads=threads)
    diagram._annotate(_as_keywords(description), dict(zip(extra, texts, strict=True)))
    return diagram


def is_file(value: object) -> bool:
    return isinstance(value, str | bytes | os.PathLike) or hasattr(value, "read")


def source(file: Any, encoding: str | None) -> _native.Source:
    encoding = None if encoding is None else _web_name(_checks.text("encoding", encoding))
    if not is_file(file):
        raise TypeError(f"path: {_checks.shown(file)} is neither a path nor an open file")
    if isinstance(file, str | bytes | os.PathLike):
        return {"name": os.fsdecode(file), "content": None, "encoding": encoding}
    content = file.read()
    if isinstance(content, str):
        content, encoding = content.encode(), None
    return {"name": str(getattr(file, "name", "<file>")), "content": content, "encoding": encoding}


def _web_name(encoding: str) -> str:
    try:
        name = codecs.lookup(encoding).name
    except LookupError:
        return encoding
    return _WEB_NAMES.get(name, name)


def _as_keywords(message: str) -> str:
    """The reader gives its advice as flags of the command. Make it fit to paste into `read`."""

    def keyword(match: re.Match[str]) -> str:
        degrees, curvature, number, name, value, before_another = match.groups()
        value = "True" if degrees else number or (value and f'"{value}"')
        return f"{degrees or curvature or name}={value or '...'}{', ' if before_another else ''}"

    return _FLAG.sub(keyword, message)
