"""Compiles a kernel with Numba once, and from then on loads its machine code without Numba.

Importing Numba and opening its cache takes most of a second, many times what a point's sampling
takes. That cache also misses edits to a callee in another file. This one is named by every source
file that the kernels import.
"""

import contextlib
import ctypes
import hashlib
import os
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import llvmlite.binding as llvm
import numpy as np

from mtcat.files import atomic_path
from mtcat.fingerprint import source_digest
from mtcat.simulation.abi import SIGNATURES

_LOADING = threading.Lock()
_ENTRY = "mtcat_kernel"
_C_LIBRARY = {"log", "exp", "ceil", "floor", "sqrt"}


def call(name: str, *arguments: Any) -> Any:
    """Runs a kernel, without the GIL. Arrays must be contiguous."""
    passed = [
        np.ctypeslib.as_ctypes(value.reshape(-1, copy=False))
        if isinstance(value, np.ndarray)
        else value
        for value in arguments
    ]
    with _LOADING:  # two loads at once would leave one thread running freed code
        kernel, _ = _load(name)
    return kernel(*passed)


@cache
def _load(name: str) -> tuple[Callable[..., Any], object]:
    """The kernel, and the owner of its memory."""
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    # A generic processor, so that a cluster's nodes can share the file.
    machine = llvm.Target.from_triple(llvm.get_process_triple()).create_target_machine(
        opt=3, codemodel="jitdefault", jit=True
    )
    path = _cache_path(name)
    code = _read(path)
    if code is None:
        compiled = _compile(name)
        module = llvm.parse_assembly(compiled.inspect_llvm())
        # Optimising again removes the entry's handling of exceptions that cannot happen.
        builder = llvm.create_pass_builder(machine, llvm.create_pipeline_tuning_options(2))
        builder.getModulePassManager().run(module, builder)
        needs = {f.name for f in module.functions if f.is_declaration}
        if any(not need.startswith("llvm.") for need in needs - _C_LIBRARY):
            return compiled.ctypes, compiled  # it needs Numba's runtime, so it cannot be cached
        module.get_function(compiled.native_name).name = _ENTRY
        code = machine.emit_object(module)
        with contextlib.suppress(OSError), atomic_path(path) as temporary:
            temporary.write_bytes(hashlib.sha256(code).digest() + code)
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), machine)
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    return ctypes.CFUNCTYPE(*SIGNATURES[name])(engine.get_function_address(_ENTRY)), engine


def _compile(name: str) -> Any:
    import numba
    from numba.core.typing.ctypes_utils import from_ctypes

    from mtcat.simulation import kernels

    returns, *takes = map(from_ctypes, SIGNATURES[name])
    return numba.cfunc(returns(*takes), error_model="numpy")(getattr(kernels, name))


def _cache_path(name: str) -> Path:
    beside = Path(__file__).parent
    writable = os.access(beside, os.W_OK)
    folder = beside / "__pycache__" if writable else Path.home() / ".cache" / "mtcat"
    digest = source_digest("mtcat.simulation.kernels")[:16]
    return folder / f"{name}-{digest}-{llvmlite.__version__}-{llvm.get_process_triple()}.kernel"


def _read(path: Path) -> bytes | None:
    """The cached code, unless it is missing or damaged."""
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    return stored[32:] if hashlib.sha256(stored[32:]).digest() == stored[:32] else None
