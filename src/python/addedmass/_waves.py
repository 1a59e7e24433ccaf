"""The rigid hemisphere at any frequency and depth."""
from dataclasses import dataclass
from math import inf

from numpy.typing import ArrayLike

from . import _library
from ._arguments import Array, address, columns, integer, number, reals, records
from ._calls import run

_Response = _library.structure("response")


@dataclass
class Waves:
    """Added mass, damping and exciting force in surge (1) and heave (3), each in the shape of `ka`.

    The forces are over rho g R^2 and the wave's amplitude, and their phases are in degrees.
    """

    ka: Array
    a11: Array
    b11: Array
    a33: Array
    b33: Array
    error_estimate: Array
    x1: Array
    x1_phase: Array
    x3: Array
    x3_phase: Array
    wavenumber: Array


def waves(ka: ArrayLike, depth: float = inf, *, threads: int = 0) -> Waves:
    """Solves at frequencies Ka = omega^2 R / g from 1e-6 to 100, or 0 or inf, in water of a depth from 1.1 radii up."""
    given = reals("ka", ka)
    rows = records(_Response, given.shape)
    run("waves", address(given), given.size, number("depth", depth), address(rows), rows.size, threads=integer("threads", threads))
    return Waves(**columns(rows))
