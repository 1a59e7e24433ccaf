"""Added masses, coefficients and convergence studies at the limits of low and high frequency."""
import ctypes
from dataclasses import dataclass
from typing import Optional, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _library
from ._arguments import LIMITS, METHODS, NORMS, Array, address, choice, columns, integer, reals, records, series
from ._calls import Handle
from ._loads import Load, Loads

Result, _Step = _library.structure("result"), _library.structure("step")


@dataclass
class AddedMass:
    """An added mass, a bound on its error, and the sum of its series up to the degree at which that was cut."""

    value: float
    error_estimate: float
    partial_sum: float
    degree: int
    tolerance_met: bool


@dataclass
class Matrix:
    """As `AddedMass`, for each pair of loads."""

    value: Array
    error_estimate: Array
    partial_sum: Array
    degree: NDArray[np.int32]
    tolerance_met: NDArray[np.bool_]


@dataclass
class Coefficients:
    """The potential's a_nm and b_nm at the degrees n of the order m, and a bound on the absolute errors of both."""

    n: NDArray[np.int64]
    m: int
    a: Array
    b: Array
    error_estimate: Array


@dataclass
class Convergence:
    """For each degree: the partial sum, the limit minus that, the observed order or else NaN, and the extrapolated value."""

    degree: NDArray[np.int32]
    partial_sum: Array
    error: Array
    order: Array
    extrapolated: Array


def added_mass(
    load: Load, limit: str, *, degree: Optional[int] = None, method: str = "auto", tolerance: Optional[float] = None,
    threads: int = 0,
) -> AddedMass:
    """The added mass of a load at the "low" or the "high" limit.

    The degree rises until the absolute tolerance, by default 1e-12, is met. The method is "auto", "quadrature" or "exact".
    """
    loads, result = Loads([load], threads), Result()
    loads.run("added_mass", loads, choice("limit", limit, LIMITS), series(degree, method, tolerance), ctypes.byref(result))
    return AddedMass(result.value, result.error_estimate, result.partial_sum, result.degree, bool(result.tolerance_met))


def matrix(
    loads: Optional[Sequence[Load]] = None, limit: str = "", *, center: ArrayLike = (), degree: Optional[int] = None,
    method: str = "auto", tolerance: Optional[float] = None, threads: int = 0,
) -> Matrix:
    """The added-mass matrix of some loads, or with None the 6 x 6 of the rigid body about `center`. See `added_mass`.

    `wave_matrix` gives the same at a frequency.
    """
    given, point = Loads.of_matrix(loads, threads), reals("center", center)
    rows = records(Result, 2 * [len(given) or 6])
    given.run(
        "matrix", given, len(given), address(point), point.size, choice("limit", limit, LIMITS), series(degree, method, tolerance),
        address(rows), rows.size)
    return Matrix(**{**columns(rows), "tolerance_met": rows["tolerance_met"] != 0})


def coefficients(
    load: Load, limit: str, *, order: int, degrees: ArrayLike, norm: str = "none", method: str = "auto", threads: int = 0,
) -> Coefficients:
    """The coefficients of a load's potential at one order and any degrees, from the order to 10^9.

    The normalisation is "none", "4pi", "ortho" or "schmidt". The time follows the number of degrees, not their size.
    """
    given = reals("degrees", np.arange(degrees.start, degrees.stop, degrees.step) if isinstance(degrees, range) else degrees)
    order, form, flat = integer("order", order), choice("norm", norm, NORMS), given.ravel()
    for wrong in flat[(flat != np.floor(flat)) | (flat < order) | (flat > 1e9)][:1]:
        integer("a degree", float(wrong), order, 10**9)
    loads, expansion, values = Loads([load], threads), Handle(), np.empty((3, flat.size))
    loads.run(
        "expansion_create", loads, choice("limit", limit, LIMITS), int(flat.max(initial=order)), order,
        choice("method", method, METHODS), ctypes.byref(expansion))
    starts = [*np.flatnonzero(np.diff(flat, prepend=-2) != 1), flat.size]
    for start, end in zip(starts, starts[1:]):
        window = values[:, start:end]
        loads.run(
            "expansion_window", expansion, order, int(flat[start]), form, *map(address, window), int(end - start),
            work=1000.0 * (end - start))
    return Coefficients(given.astype(np.int64)[()], order, *values.reshape(len(values), *given.shape))


def converge(load: Load, limit: str, degree: int, *, method: str = "auto", threads: int = 0) -> Convergence:
    """A convergence study of a load's added mass, at degrees that rise by factors of about sqrt(2) to the given one."""
    loads, steps, count = Loads([load], threads), records(_Step, 64), ctypes.c_size_t()
    loads.run(
        "convergence", loads, choice("limit", limit, LIMITS), integer("degree", degree), choice("method", method, METHODS),
        address(steps), steps.size, ctypes.byref(count))
    return Convergence(**columns(steps[:count.value]))
