"""Coefficients in the complex form of SciPy, healpy and SHTns."""
import math
from typing import Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import Array, address, integer, reals
from ._calls import call


def to_complex(coefficients: ArrayLike) -> NDArray[np.complex128]:
    """The complex form of a table c[0 or 1, n, m]: orthonormal, with the Condon-Shortley phase, by order and then by degree."""
    table = reals("coefficients", coefficients)
    if table.ndim != 3 or table.shape[0] != 2 or not 0 < table.shape[2] <= table.shape[1]:
        raise ValueError(f"coefficients has the shape {table.shape}; it must be (2, N + 1, M + 1), with M from 0 to N.")
    degree, order = table.shape[1] - 1, table.shape[2] - 1
    pairs = np.empty((order + 1) * (2 * degree + 2 - order))
    call("to_complex", degree, order, address(table), table.size, address(pairs), pairs.size)
    return pairs.view(np.complex128)


def from_complex(coefficients: ArrayLike, max_order: Optional[int] = None) -> Array:
    """The reverse of `to_complex`. The degree follows from the length, and by default there is every order."""
    given = np.asarray(coefficients)
    if given.ndim != 1 or given.dtype.kind not in "iufc" or np.any(getattr(coefficients, "mask", False)):
        raise ValueError(f"coefficients has the shape {given.shape} and type {given.dtype}; it must be a row of unmasked numbers.")
    order = max(0, (math.isqrt(8 * given.size + 1) - 3) // 2) if max_order is None else integer("max_order", max_order, 0)
    degree, rest = divmod(given.size + order * (order + 1) // 2 - order - 1, order + 1)
    if rest or degree < order:
        raise ValueError(f"coefficients has {given.size} elements; it must have (M + 1)(2N + 2 - M) / 2, for M = {order} and some N >= M.")
    pairs, table = np.ascontiguousarray(given, np.complex128).view(np.float64), np.empty((2, degree + 1, order + 1))
    call("from_complex", degree, order, address(pairs), pairs.size, address(table), table.size)
    return table
