"""Turns Python's values into those of C, and refuses what would change on the way."""
import ctypes
import numbers
from typing import Any, Optional, Sequence

import numpy as np
import numpy.typing as npt

from . import _library

Array = npt.NDArray[np.float64]
ComplexArray = npt.NDArray[np.complex128]
LIMITS = ("low", "high")
METHODS = ("auto", "quadrature", "exact")
NORMS = ("none", "4pi", "ortho", "schmidt")
_Series = _library.structure("series")


def integer(name: str, value: Any, least: int = 0, most: int = 2**31 - 1) -> int:
    """A whole number, also as 1e6. The library checks its exact range."""
    if isinstance(value, numbers.Real) and least <= float(value) <= most and float(value).is_integer():
        return int(float(value))
    raise ValueError(f"{name} is {value!r}; it must be a whole number from {least} to {most}.")


def optional(name: str, value: Optional[int]) -> int:
    """A whole number, with -1 for None."""
    return -1 if value is None else integer(name, value)


def number(name: str, value: Any) -> float:
    """One real number."""
    array = reals(name, value)
    if array.ndim:
        raise ValueError(f"{name} has the shape {array.shape}; it must be one number.")
    return float(array)


def choice(name: str, value: Any, words: Sequence[str]) -> int:
    """The position of a word among those allowed."""
    if isinstance(value, str) and value.lower() in words:
        return words.index(value.lower())
    raise ValueError(f"{name} is {value!r}; it must be one of {', '.join(words)}.")


def reals(name: str, value: Any) -> Array:
    """Contiguous doubles, which are the caller's own if they are such already."""
    if isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
        raise ValueError(f"{name} has masked values; fill them first.")
    array = np.asarray(value)
    if array.dtype.kind not in "biuf":
        raise ValueError(f"{name} holds {array.dtype.name} values; it must hold real numbers.")
    return np.asarray(array, np.float64, order="C")


def address(array: Any) -> int:
    """Where a contiguous array starts. It must outlive the call."""
    try:
        return ctypes.addressof(ctypes.c_char.from_buffer(array))
    except (TypeError, ValueError):
        # Three times as slow, but it takes empty and read-only arrays.
        return int(array.ctypes.data)


def records(structure: Any, shape: Any) -> npt.NDArray[Any]:
    """Room for results of one of the header's structures."""
    return np.zeros(shape, np.dtype(structure))


def columns(rows: npt.NDArray[Any]) -> dict[str, Any]:
    """Each field of some records, as an array of its own or a scalar."""
    return {name: rows[name].copy()[()] for name in rows.dtype.names or ()}


def series(degree: Optional[int], method: str, tolerance: Optional[float] = None) -> Any:
    """A pointer to an addedmass_series."""
    if tolerance is not None and number("tolerance", tolerance) == 0:
        raise ValueError("tolerance is 0; it must be a finite number above 0.")
    return ctypes.byref(_Series(optional("degree", degree), choice("method", method, METHODS), tolerance or 0))
