"""The hemisphere at any frequency and depth, and in time."""
from dataclasses import dataclass
from math import inf
from typing import Optional, Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _library
from ._arguments import Array, ComplexArray, address, columns, integer, number, reals, records
from ._calls import run
from ._loads import Load, Loads

_Response, _Entry, _Floating, _Instant = map(_library.structure, ("response", "entry", "floating", "instant"))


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


@dataclass
class WaveMatrix:
    """Added mass and damping as [..., i, j], and the exciting force on each load as [..., i], after the axes of `ka`."""

    added_mass: Array
    damping: Array
    error_estimate: Array
    force: ComplexArray


@dataclass
class Motion:
    """The floating body's motions over the wave's amplitude, with phases in degrees, each in the shape of `ka`.

    Pitch is in radians for an amplitude of one radius. The mean drift forces are over rho g R and the squared amplitude.
    """

    surge: Array
    surge_phase: Array
    heave: Array
    heave_phase: Array
    pitch: Array
    pitch_phase: Array
    drift_fixed: Array
    drift_floating: Array


@dataclass
class Transient:
    """The impulse responses, over the displaced mass times g/R, and the free decay in heave, each in the shape of `time`."""

    time: Array
    surge_response: Array
    heave_response: Array
    heave_decay: Array
    error_estimate: Array


def waves(ka: ArrayLike, depth: float = inf, *, threads: int = 0) -> Waves:
    """Solves at frequencies Ka = omega^2 R / g from 1e-6 to 100, or 0 or inf, in water of a depth from 1.1 radii up."""
    return Waves(**_table("waves", _Response, reals("ka", ka), threads, depth=depth))


def motion(
    ka: ArrayLike, depth: float = inf, *, center_of_gravity: float = 0, gyration: float = 0.5, threads: int = 0,
) -> Motion:
    """The motion and drift in a wave towards +x, for a height of the centre of gravity and a radius of gyration about it."""
    return Motion(**_table("motion", _Floating, reals("ka", ka), threads, depth=depth, center=center_of_gravity, gyration=gyration))


def transient(time: ArrayLike, depth: float = inf, *, threads: int = 0) -> Transient:
    """The responses at times in sqrt(R / g). Ask for all times in one call: nearly all its work is shared."""
    return Transient(**_table("transient", _Instant, reals("time", time), threads, depth=depth))


def wave_matrix(
    loads: Optional[Sequence[Load]], ka: ArrayLike, depth: float = inf, *, heading: float = 0, center: ArrayLike = (),
    threads: int = 0,
) -> WaveMatrix:
    """The matrix of some loads at frequencies, or with None the 6 x 6 of the rigid body about `center`.

    The heading is the direction in which the wave travels, in degrees from +x towards +y.
    """
    given, point, frequencies = Loads.of_matrix(loads, threads), reals("center", center), reals("ka", ka)
    rows = records(_Entry, (*frequencies.shape, *2 * [len(given) or 6]))
    given.run(
        "wave_matrix", given, len(given), address(point), point.size, address(frequencies), frequencies.size,
        number("depth", depth), number("heading", heading), address(rows), rows.size)
    force = rows["force_re"][..., 0] + np.complex128(1j) * rows["force_im"][..., 0]
    return WaveMatrix(rows["added_mass"].copy(), rows["damping"].copy(), rows["error_estimate"].copy(), force)


def _table(name: str, structure: type, given: Array, threads: int, **scalars: float) -> dict[str, Array]:
    rows = records(structure, given.shape)
    values = [number(*item) for item in scalars.items()]
    run(name, address(given), given.size, *values, address(rows), rows.size, threads=integer("threads", threads))
    return columns(rows)
