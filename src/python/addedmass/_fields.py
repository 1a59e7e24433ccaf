"""The flow at points on the body and in the water."""
import ctypes
from dataclasses import dataclass
from math import inf
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import LIMITS, Array, address, choice, number, reals, series
from ._calls import Handle
from ._loads import Load, Loads


@dataclass
class Field:
    """The potential and the velocity (u, v, w) at each point: real at a limit, and complex at a frequency."""

    potential: NDArray[Any]
    u: NDArray[Any]
    v: NDArray[Any]
    w: NDArray[Any]


def field(
    load: Load, points: ArrayLike, *, limit: Optional[str] = None, ka: Optional[float] = None, depth: float = inf,
    degree: Optional[int] = None, method: str = "auto", threads: int = 0,
) -> Field:
    """The flow of a load at points of the shape (..., 3): at a `limit`, with its degree and method, or at `ka` and a depth."""
    loads, handle, coordinates = Loads([load], threads), Handle(), _coordinates(points)
    if limit is not None and ka is None and depth == inf:
        loads.run("field_at_limit", loads, choice("limit", limit, LIMITS), series(degree, method), ctypes.byref(handle))
    elif ka is not None and limit is None and degree is None and method == "auto":
        loads.run("field_at_frequency", loads, number("ka", ka), number("depth", depth), ctypes.byref(handle))
    else:
        raise ValueError("give either limit, with any degree and method, or ka, with any depth.")
    return _evaluate(loads, handle, coordinates, float if ka is None else complex)


def diffraction(points: ArrayLike, ka: float, depth: float = inf, *, heading: float = 0, threads: int = 0) -> Field:
    """The whole wave around the body held still, up to Ka = 30, for a heading in degrees from +x towards +y.

    The potential is the pressure over rho g and the amplitude, which on the surface is the elevation.
    """
    none, handle, coordinates = Loads([], threads), Handle(), _coordinates(points)
    none.run("field_diffracted", number("ka", ka), number("depth", depth), number("heading", heading), ctypes.byref(handle))
    return _evaluate(none, handle, coordinates, complex)


def _coordinates(points: ArrayLike) -> Array:
    given = reals("points", points)
    if given.shape[-1:] != (3,):
        raise ValueError(f"points has the shape {given.shape}; it must be (k, 3).")
    return reals("points", np.moveaxis(given, -1, 0))


def _evaluate(loads: Loads, handle: Handle, coordinates: Array, kind: type) -> Field:
    values: NDArray[Any] = np.empty((4, *coordinates.shape[1:]), kind)
    loads.run("field_evaluate", handle, address(coordinates), coordinates.size, address(values), values.nbytes // 8)
    return Field(*values)
