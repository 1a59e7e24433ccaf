"""Plans for hot loops. Threads may share one, and it can be pickled or inherited by a forked process."""
import ctypes
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _library
from ._arguments import LIMITS, Array, address, choice, integer, number, optional, reals
from ._calls import QUICK, Handle, Options, call, run
from ._limits import AddedMass, Result

_Grid = _library.structure("grid")
_DOUBLE = np.dtype(float)


@dataclass(frozen=True)
class Grid:
    """Rings from north to south, each with equally spaced longitudes from `first_longitude`, in radians.

    The `kind` is "gauss", or for rings at equal steps "with-poles", "without-poles" or "driscoll-healy", which has only
    the north pole. Analysis is exact to degree rings - 1 on the first, rings // 2 - 1 on the last, and (rings - 1) // 2 on the others.
    """

    kind: str
    rings: int
    longitudes: int
    first_longitude: float = 0.0


class _Plan:
    """A handle that is made again in each process, and the way of its calls."""

    _handle: Optional[Handle] = None
    _work = 0.0

    def __init__(self, threads: int) -> None:
        self._threads = integer("threads", threads, 0, 1024)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name not in ("_handle", "_options")}

    def _create(self, handle: Any) -> None:
        raise NotImplementedError

    def _get(self) -> Handle:
        handle = self._handle
        if handle is None or handle.library is not _library.current:
            handle = Handle()
            self._create(ctypes.byref(handle))
            self._options, self._handle = ctypes.byref(Options(self._threads)), handle
        return handle

    def _run(self, name: str, given: NDArray[Any], *results: Any, work: float) -> None:
        if work < QUICK:
            call(name, self._get(), address(given), given.nbytes // 8, *results, self._options)
        else:
            run(name, self._get(), address(given), given.nbytes // 8, *results, threads=self._threads)

    def _apply(self, name: str, given: NDArray[Any], shape: tuple[int, ...], out: Optional[NDArray[Any]], work: float) -> Any:
        """Writes to `out` itself if C can, and otherwise copies to it."""
        if out is not None and not (isinstance(out, np.ndarray) and out.shape == shape and out.dtype.kind == "f"):
            raise ValueError(f"out must be an array of floats of the shape {shape}.")
        result = out if out is not None and out.dtype == _DOUBLE and out.flags.carray else np.empty(shape)
        if result.size:
            self._run(name, given, address(result), result.size, work=work)
        if out is None or out is result:
            return result
        out[...] = result
        return out


def _fields(name: str, values: ArrayLike, shape: tuple[int, ...]) -> tuple[Array, tuple[int, ...]]:
    """An array of fields of one shape, and the axes before those."""
    array = reals(name, values)
    if array.shape[-len(shape):] != shape:
        raise ValueError(f"{name} has the shape {array.shape}; its last axes must be {shape}.")
    return array, array.shape[:-len(shape)]


class SpherePlan(_Plan):
    """Analysis and synthesis of real functions on the sphere, on a Gauss grid of its own or on the caller's `grid`.

    Samples are [ring, longitude]. Coefficients are c[0 or 1, n, m] for cos and sin, 4 pi-normalised and without the
    Condon-Shortley phase, as in pyshtools. Further axes in front make a batch, which is fastest in multiples of eight.
    The degree and the order default to the highest that the grid analyses exactly; `synthesis_only` lifts that limit.
    """

    def __init__(
        self, max_degree: Optional[int] = None, max_order: Optional[int] = None, *, grid: Optional[Grid] = None,
        synthesis_only: bool = False, threads: int = 0,
    ) -> None:
        super().__init__(threads)
        if max_degree is None and (grid is None or synthesis_only):
            raise ValueError("give max_degree, or a grid to analyse.")
        self._request = optional("max_degree", max_degree), optional("max_order", max_order)
        self._grid = None if grid is None else (
            choice("kind", grid.kind, ("gauss", "with-poles", "without-poles", "driscoll-healy")), integer("rings", grid.rings),
            integer("longitudes", grid.longitudes), bool(synthesis_only), number("first_longitude", grid.first_longitude))
        sizes = [ctypes.c_int() for _ in range(4)]
        call("sphere_size", self._get(), *map(ctypes.byref, sizes))
        self.max_degree, self.max_order, rings, longitudes = (size.value for size in sizes)
        #: The shape of a field's samples.
        self.shape = rings, longitudes
        self._table = 2, self.max_degree + 1, self.max_order + 1
        self._work = self.max_degree * (self.max_order + 1) / longitudes + 100
        #: The colatitude of each ring and its weight in a quadrature, and the longitudes, in radians.
        self.colatitudes, self.weights, self.longitudes = np.empty(rings), np.empty(rings), np.empty(longitudes)
        call("sphere_grid", self._get(), address(self.colatitudes), address(self.weights), rings, address(self.longitudes), longitudes)

    def analyze(self, samples: ArrayLike, out: Optional[Array] = None) -> Array:
        """The coefficients of samples on the grid."""
        given, batch = _fields("samples", samples, self.shape)
        result: Array = self._apply("sphere_analyze", given, batch + self._table, out, self._work * given.size)
        return result

    def synthesize(self, coefficients: ArrayLike, out: Optional[Array] = None) -> Array:
        """The samples of a series on the grid. Entries with m > n are not read."""
        given, batch = _fields("coefficients", coefficients, self._table)
        result: Array = self._apply("sphere_synthesize", given, batch + self.shape, out, self.shape[0] * given.size)
        return result

    def gradient(self, coefficients: ArrayLike, out: Optional[Array] = None) -> Array:
        """The samples of df/dtheta and of (df/dlambda) / sin theta for one series, along a first axis."""
        given, _ = _fields("coefficients", coefficients, self._table)
        result: Array = self._apply("sphere_gradient", given, (2, *self.shape), out, self.shape[0] * given.size)
        return result

    def _create(self, handle: Any) -> None:
        call("sphere_create", self._grid and ctypes.byref(_Grid(*self._grid)), *self._request, handle)


class HemispherePlan(_Plan):
    """A fixed grid for many smooth loads at one limit, with the series cut at `max_degree`.

    It is exact for polynomials up to `load_degree` and `load_order`. A load beyond them gets a wider error estimate.
    """

    def __init__(
        self, limit: str, max_degree: int, load_degree: int, load_order: Optional[int] = None, *, threads: int = 0,
    ) -> None:
        super().__init__(threads)
        self.max_degree = integer("max_degree", max_degree)
        self._request = (
            choice("limit", limit, LIMITS), self.max_degree, integer("load_degree", load_degree),
            integer("load_order", load_degree if load_order is None else load_order))
        order, samples = ctypes.c_int(), ctypes.c_size_t()
        call("hemisphere_size", self._get(), ctypes.byref(order), ctypes.byref(samples))
        self.max_order, self._count = order.value, samples.value
        self._work = float(self._count * (self.max_degree + 100))

    @cached_property
    def points(self) -> Array:
        """The points at which to sample a load, in the shape (k, 3)."""
        points = np.empty((3, self._count))
        call("hemisphere_points", self._get(), address(points), points.size)
        return points.T

    def added_mass(self, samples: ArrayLike) -> AddedMass:
        """The added mass of a load, from its values at the points."""
        result = Result()
        self._run("hemisphere_added_mass", reals("samples", samples), ctypes.byref(result), work=self._work)
        return AddedMass(result.value, result.error_estimate, result.partial_sum, result.degree, bool(result.tolerance_met))

    def solve(self, samples: ArrayLike, out: Optional[Array] = None) -> Array:
        """The coefficients c[0 or 1, n, m] of the load's potential, 4 pi-normalised."""
        shape = 2, self.max_degree + 1, self.max_order + 1
        result: Array = self._apply("hemisphere_solve", reals("samples", samples), shape, out, self._work)
        return result

    def _create(self, handle: Any) -> None:
        call("hemisphere_create", *self._request, handle)
