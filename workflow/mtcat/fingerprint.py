"""Fingerprints of a module and everything in mtcat that it imports, read without importing."""

import ast
import hashlib
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from mtcat.errors import InputError

PACKAGE = Path(__file__).parent
_DISTRIBUTIONS = {"yaml": "pyyaml"}  # where it differs from the imported name


def sha256(path: Path) -> str:
    """The checksum of a file."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def source_path(module: str) -> Path:
    """The file of an mtcat module or package."""
    path = PACKAGE.joinpath(*module.split(".")[1:])
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


@cache
def _tree(module: str) -> ast.Module:
    try:
        return ast.parse(source_path(module).read_bytes())
    except SyntaxError as error:
        raise InputError(f"{source_path(module)}, line {error.lineno}: {error.msg}") from None


def _statements(node: ast.AST) -> Iterator[ast.AST]:
    """A node and all statements within it; skipping expressions makes this quick."""
    yield node
    for field in ("body", "orelse", "finalbody", "handlers", "cases"):
        for child in getattr(node, field, ()):
            yield from _statements(child)


@cache
def _imports(module: str) -> frozenset[str]:
    """Names that `module` imports anywhere, inside functions too."""
    is_package = source_path(module).name == "__init__.py"
    names: set[str] = set()
    for node in _statements(_tree(module)):
        if isinstance(node, ast.Import):
            names.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            parents = module.split(".")[: is_package - node.level or None] if node.level else []
            base = ".".join([*parents, *filter(None, [node.module])])
            names.update([base, *(f"{base}.{alias.name}" for alias in node.names)])
    return frozenset(names)


@cache
def closure(module: str) -> tuple[str, ...]:
    """`module` and the mtcat modules that it needs, but for the lazy top-level `mtcat`."""
    found, waiting = set(), [module]
    while waiting:
        name = waiting.pop()
        if name not in found and name.startswith("mtcat.") and source_path(name).is_file():
            found.add(name)
            waiting += [*_imports(name), name.rpartition(".")[0]]
    return tuple(sorted(found))


def source_digest(module: str) -> str:
    """Changes with any byte of the closure."""
    return hashlib.sha256(
        b"".join(source_path(m).read_bytes() for m in closure(module))
    ).hexdigest()


@cache
def _meaning(module: str) -> str:
    tree = _tree(module)
    for node in list(_statements(tree)):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef) and ast.get_docstring(
            node
        ):
            node.body = node.body[1:]
    return hashlib.sha256(ast.unparse(tree).encode()).hexdigest()[:16]


@cache
def library_version(library: str) -> str:
    from importlib import metadata  # slow to import, and jobs do not need it

    try:
        return metadata.version(_DISTRIBUTIONS.get(library, library))
    except metadata.PackageNotFoundError:
        return "unknown"


@cache
def code_fingerprint(module: str) -> dict[str, str]:
    """A digest of each module in the closure and the version of each library that they import.

    Comments, docstrings, layout and file times do not count.
    """
    modules = closure(module)
    roots = {name.partition(".")[0] for member in modules for name in _imports(member)}
    libraries = sorted(roots - sys.stdlib_module_names - {"mtcat"})
    return {m: _meaning(m) for m in modules} | {name: library_version(name) for name in libraries}
