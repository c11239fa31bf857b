"""Fingerprints of a script and all that it imports. Snakemake sees only a rule's own text."""

import ast
import hashlib
import json
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib import metadata
from importlib.util import cache_from_source, resolve_name
from pathlib import Path
from typing import Any, NamedTuple

from mtcat.errors import InputError
from mtcat.files import atomic_path, read_json, write_json
from mtcat.project.layout import WORKFLOW

_THIS_METHOD = Path(__file__).read_bytes() + sys.version.encode()
_DOCUMENTED = (ast.Module, ast.ClassDef, ast.FunctionDef)
_DISTRIBUTIONS = {"yaml": "pyyaml"}  # where it differs from the imported name
# What the engine imports that only checks or holds values, and so decides no lifetime.
_BESIDE_THE_ENGINE = (
    "mtcat.arrays",
    "mtcat.errors",
    "mtcat.measurements",
    "mtcat.model",
    "mtcat.simulation",
    "mtcat.simulation.compiling",
    "mtcat.simulation.limits",
    "mtcat.simulation.settings",
)


class _Code(NamedTuple):
    imports: set[str]  # those inside functions too
    digest: str  # of all but comments, docstrings and layout


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


@cache
def source_path(module: str) -> Path:
    """The file of a module or package under workflow/."""
    path = WORKFLOW.joinpath(*module.split("."))
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


@cache
def _is_ours(module: str) -> bool:
    return source_path(module).is_file()


def _statements(node: ast.AST) -> Iterator[ast.AST]:
    """A node and all statements within it; skipping expressions makes this quick."""
    yield node
    for field in ("body", "orelse", "finalbody", "handlers", "cases"):
        for child in getattr(node, field, ()):
            yield from _statements(child)


@cache
def _read(module: str) -> _Code:
    """Parsing every module takes half a second, so the answer is kept beside its bytecode."""
    path = source_path(module)
    source = path.read_bytes()
    key = hashlib.sha256(source + _THIS_METHOD + module.encode()).hexdigest()
    kept = Path(cache_from_source(path)).with_suffix(".fingerprint")
    with suppress(OSError, ValueError):
        kept_key, imports, kept_digest = read_json(kept)
        if kept_key == key:
            return _Code(set(imports), kept_digest)
    code = _parse(module, source)
    with suppress(OSError), atomic_path(kept) as draft:  # the project may be read-only
        write_json(draft, [key, sorted(code.imports), code.digest])
    return code


def _parse(module: str, source: bytes) -> _Code:
    path = source_path(module)
    try:
        tree = ast.parse(source)
    except SyntaxError as error:
        raise InputError(f"{path}, line {error.lineno}: {error.msg}") from None
    package = module if path.name == "__init__.py" else module.rpartition(".")[0]
    names: set[str] = set()
    for node in list(_statements(tree)):
        if isinstance(node, ast.Import):
            names.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            names.update([base, *(f"{base}.{alias.name}" for alias in node.names)])
        elif isinstance(node, _DOCUMENTED) and ast.get_docstring(node):
            node.body = node.body[1:]
    return _Code(names, digest(ast.unparse(tree)))


@cache
def closure(module: str, without: tuple[str, ...] = ()) -> tuple[str, ...]:
    """`module` and the modules under workflow/ that it needs, other than through `without`."""
    found, waiting = set(), [module]
    while waiting:
        name = waiting.pop()
        if name not in found and name not in without and _is_ours(name):
            found.add(name)
            waiting += _read(name).imports
            # The top-level mtcat names the whole library, but loads only what is asked of it.
            if (package := name.rpartition(".")[0]) not in ("", "mtcat"):
                waiting.append(package)
    return tuple(sorted(found))


@cache
def library_version(library: str) -> str:
    try:
        return metadata.version(_DISTRIBUTIONS.get(library, library))
    except metadata.PackageNotFoundError:
        return "unknown"


@cache
def code_fingerprint(module: str, without: tuple[str, ...] = ()) -> str:
    """A digest of the modules in the closure, and of the versions of the libraries that they use.

    Comments, docstrings, layout and file times do not count.
    """
    modules = closure(module, without)
    roots = {name.partition(".")[0] for member in modules for name in _read(member).imports}
    libraries = sorted(roots - sys.stdlib_module_names - {"mtcat", "scripts"})
    own = {member: _read(member).digest for member in modules}
    return digest(own | {name: library_version(name) for name in libraries})


def engine_fingerprint() -> str:
    """Of the code that decides the lifetimes, and no other, since it names every point's folder."""
    code = code_fingerprint("mtcat.simulation.engines", _BESIDE_THE_ENGINE)
    return digest([code, library_version("numba")])
