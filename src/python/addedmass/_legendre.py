"""Gauss-Legendre rules and Legendre functions."""
from typing import Optional

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import NORMS, Array, address, choice, integer, reals
from ._calls import run


def gauss(n: int, *, threads: int = 0) -> tuple[Array, Array]:
    """The nodes and weights of the rule of n points on [-1, 1]. The nodes descend, as the rings of a plan do."""
    nodes, weights = np.empty((2, integer("n", n, 1, 10**8)))
    run("gauss", address(nodes), address(weights), nodes.size, threads=integer("threads", threads), work=200.0 * n)
    return nodes, weights


def legendre(
    degree: int, order: int, theta: Optional[ArrayLike] = None, *, mu: Optional[ArrayLike] = None, norm: str = "none",
    condon_shortley: bool = False, all_degrees: bool = False, derivative: bool = False, threads: int = 0,
) -> Array:
    """P_n^m at the colatitudes `theta`, or at their cosines `mu`, in the normalisation "none", "4pi", "ortho" or "schmidt".

    With `all_degrees` there is a first axis for the degrees from |m| up. With `derivative` there is one before that, which
    unpacks to the values and dP/dtheta.
    """
    if (theta is None) == (mu is None):
        raise ValueError("give the points by exactly one of theta and mu.")
    points = reals("theta", theta) if mu is None else reals("mu", mu)
    degree = integer("degree", degree, 0, 10**7)
    order = integer("order", order, -degree, degree)
    values = np.empty((1 + bool(derivative), *([degree - abs(order) + 1] if all_degrees else []), *points.shape))
    flags = (mu is not None) + 2 * bool(condon_shortley) + 4 * bool(all_degrees)
    run(
        "legendre", degree, order, choice("norm", norm, NORMS), flags, address(points), points.size, address(values),
        address(values[1:]) if derivative else None, values.size // len(values), threads=integer("threads", threads),
        work=20.0 * degree * max(8, points.size))
    return values if derivative else values.reshape(values.shape[1:])[()]
