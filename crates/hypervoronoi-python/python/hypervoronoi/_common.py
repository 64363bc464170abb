"""What the public classes share: their address, lazy results, and the format of their pickles."""

from __future__ import annotations

import functools
import importlib
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

T = TypeVar("T")
Owner = TypeVar("Owner", bound="Stored")

#: Raise it when a state changes, and keep reading all earlier ones.
PICKLE_FORMAT = 1


def public(definition: T) -> T:
    """Give a class or function its public address, by which pickles will name it."""
    definition.__module__ = "hypervoronoi"
    return definition


def read_only(value: T) -> T:
    if isinstance(value, np.ndarray):
        value.flags.writeable = False
    return value


def cached(compute: Callable[[Owner], T]) -> Callable[[Owner], T]:
    """Keep a method's result, read-only. It takes no lock, which a fork could leave held."""

    @functools.wraps(compute)
    def get(self: Owner) -> T:
        if compute.__name__ not in self._cache:
            self._cache.setdefault(compute.__name__, read_only(compute(self)))
        result: T = self._cache[compute.__name__]
        return result

    return get


def optional(module: str, purpose: str) -> Any:
    """Import a module that the package does not require."""
    package = module.partition(".")[0]
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] != package:
            raise
        message = f"{purpose} needs {package}; install it with: pip install {package}"
        raise ModuleNotFoundError(message, name=package) from error


class Stored:
    """An object that is pickled as its input, in plain Python values, and built again from it.

    Its own fields are slots. So its `__dict__` holds what users have added, which is kept too.
    """

    __slots__ = ("__dict__", "__weakref__", "_cache")
    _cache: dict[str, Any]

    def _store(self) -> dict[str, Any]:
        raise NotImplementedError

    def _restore(self, state: dict[str, Any]) -> None:
        raise NotImplementedError

    def __getstate__(self) -> dict[str, Any]:
        return {"format": PICKLE_FORMAT, "attributes": vars(self), **self._store()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["format"] > PICKLE_FORMAT:
            raise ValueError(
                f"this pickle has format {state['format']}, but this release reads those up to "
                f"{PICKLE_FORMAT}; upgrade hypervoronoi"
            )
        self._restore(state)
        vars(self).update(state["attributes"])
