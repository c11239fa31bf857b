"""What the kernels and their callers agree on. Importing this does not import Numba."""

import ctypes

import numpy as np

_WHOLE, _REAL, _KEY = ctypes.c_int64, ctypes.c_double, ctypes.c_uint64
_WHOLES, _REALS = ctypes.POINTER(ctypes.c_int64), ctypes.POINTER(ctypes.c_double)
_BATCH = (_REALS, _WHOLE, _WHOLE, _KEY)  # out, count, first, key

# The return type, then the arguments.
SIGNATURES: dict[str, tuple[type, ...]] = {
    "direct": (_WHOLE, *_BATCH, _WHOLES, _REALS, *[_WHOLE] * 4, *[_REAL] * 7),
    "fast": (_WHOLE, *_BATCH, _REALS, _WHOLE, _WHOLE, _REAL, _REAL, *[_REALS, _WHOLES] * 2),
    "draw_exponentials": (_REAL, _KEY, _WHOLE),
}

# A guide table has a cell for each value of a float's exponent and leading 7 mantissa bits,
# from 1e-9 to beyond any level that can be drawn.
GUIDE_SHIFT = 45
FIRST_CELL, LAST_CELL = map(int, np.array([1e-9, 1024.0]).view(np.int64) >> GUIDE_SHIFT)
