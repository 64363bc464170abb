"""Fails if imports run in a circle, or against the order that ARCHITECTURE.md gives.

It looks at the top-level modules of each crate, at the folders in LAYERED, and at the Python
package. A name that a parent re-exports counts as an import of the module that defines it.
"""

from __future__ import annotations

import ast
import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TypeAlias

#: For each module, the modules that it imports, each with a file that does so.
Imports: TypeAlias = dict[str, dict[str, Path]]
Name: TypeAlias = tuple[str, ...]

#: In these folders a module may import only those that stand before it. Others may stand anywhere.
LAYERED = {
    "hypervoronoi/src": "support exact graph plane space",
    "hypervoronoi/src/plane": (
        "point predicates constructions mesh engines diagram builder query order editor"
    ),
    "hypervoronoi/src/space": "point predicates constructions mesh engine diagram builder query",
    "hypervoronoi-io/src/read": "bytes fields header layout points",
}


def expand(tree: str) -> Iterator[Name]:
    """The paths in a tree such as ``a::{b, c::{d, e}}``."""
    while group := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        leaves = (group[1] + leaf.strip() for leaf in group[2].split(",") if leaf.strip())
        tree = tree[: group.start()] + ",".join(leaves) + tree[group.end() :]
    for path in tree.split(","):
        yield tuple(path.split()[0].split("::"))


def module_of(file: Path, source: Path) -> Name:
    parts = file.relative_to(source).with_suffix("").parts
    return parts[:-1] if parts[-1] in ("lib", "main", "mod") else parts


def code_of(file: Path) -> str:
    """A Rust file without its comments and its tests."""
    code = re.sub(r"//.*", "", file.read_text(encoding="utf-8"))
    return re.split(r"#\[cfg\(test\)\]\s*(?:pub\S* )?mod \w+ \{", code)[0]


def absolute(path: Name, module: Name) -> Name:
    if path[0] == "crate":
        return path[1:]
    while path[:1] == ("super",):
        path, module = path[1:], module[:-1]
    return module + path[path[:1] == ("self",) :]


def rust_imports(source: Path, folder: Path) -> Imports:
    """The imports among the modules in one folder of a crate."""
    files = {module_of(f, source): f for f in source.rglob("*.rs") if f.name != "main.rs"}
    exports = {
        (*module, path[-1]): absolute(path, module)
        for module, file in files.items()
        for tree in re.findall(r"\bpub\S* use ([^;]+);", code_of(file))
        for path in expand(tree)
        if len(path) > 1 and (*module, path[-1]) not in files
    }

    def defined(path: Name) -> Name:
        for length in range(1, len(path) + 1):
            if path[:length] in exports:
                return defined(exports[path[:length]] + path[length:])
        return path

    parent = folder.relative_to(source).parts
    depth = len(parent) + 1
    imports: Imports = {}
    for module, file in files.items():
        if module[: depth - 1] != parent or len(module) < depth or module[-1] == "tests":
            continue
        code = code_of(file)
        trees = re.findall(r"\buse ((?:crate|super)::[^;]+);", code)
        trees += re.findall(r"\b(?:crate|super)(?:::\w+)+", code)
        for path in (path for tree in trees for path in expand(tree)):
            target = defined(absolute(path, module))[:depth]
            if target in files and target[:-1] == parent and target != module[:depth]:
                imports.setdefault(module[depth - 1], {})[target[-1]] = file
    return imports


def python_imports(package: Path) -> Imports:
    """The imports among a package's modules, also those that serve only the type checker."""
    imports: Imports = {}
    for file in package.glob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                names = [node.module] if node.module else [alias.name for alias in node.names]
                imports.setdefault(file.stem, {}).update(dict.fromkeys(names, file))
    return imports


def faults(folder: Path, imports: Imports, order: list[str]) -> Iterator[str]:
    try:
        graphlib.TopologicalSorter(imports).prepare()
    except graphlib.CycleError as error:
        yield f"{folder}: a circle of imports: {' -> '.join(reversed(error.args[1]))}"
    for at, module in enumerate(order):
        for later in imports.get(module, {}).keys() & order[at:]:
            yield f"{imports[module][later]}: {module} must not import {later}"


def main(crates: Path) -> int:
    package = crates / "hypervoronoi-python/python/hypervoronoi"
    found = list(faults(package, python_imports(package), []))
    for folder in sorted({*crates.glob("*/src"), *(crates / name for name in LAYERED)}):
        name = folder.relative_to(crates)
        imports = rust_imports(crates / name.parts[0] / "src", folder)
        found += faults(folder, imports, LAYERED.get(name.as_posix(), "").split())
    print("\n".join(found) or "All imports run one way.")
    return bool(found)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1] / "crates"))
