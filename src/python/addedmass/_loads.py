"""Loads, and their form in C."""
import ctypes
from dataclasses import dataclass
from typing import Any, Callable, Mapping, Optional, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike

from . import _calls, _library
from ._arguments import Array, address, choice, integer, number, reals

Function = Callable[[Array, Array, Array], ArrayLike]
_Load, _Term = _library.structure("load"), _library.structure("term")
_Callback = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_size_t, *4 * [ctypes.POINTER(ctypes.c_double)])


@dataclass(frozen=True)
class Piecewise:
    """A function with jumps or kinks at the heights z in `breaks`. Those too close for sampling to find must be declared so.

    With `has_other_breaks` it is taken as rough, however smooth its samples are.
    """

    function: Function
    breaks: ArrayLike = ()
    has_other_breaks: bool = False


@dataclass(frozen=True)
class Polynomial:
    """The sum of c x^i y^j z^k for the `terms` {(i, j, k): c}, up to degree 32. Its coefficients need no quadrature."""

    terms: Mapping[tuple[int, int, int], float]


Load = Union[str, Function, Piecewise, Polynomial]


class Loads:
    """An array of addedmass_load, which keeps alive what it points to."""

    def __init__(self, loads: Sequence[Load], threads: int) -> None:
        self._threads = integer("threads", threads)
        self._kept: list[Any] = []
        self._failures: list[BaseException] = []
        self._as_parameter_ = (_Load * len(loads))(*map(self._convert, loads))

    @classmethod
    def of_matrix(cls, loads: Optional[Sequence[Load]], threads: int) -> "Loads":
        """The loads of a matrix, or none for that of the rigid body."""
        if loads is not None and (isinstance(loads, str) or not hasattr(loads, "__len__") or len(loads) == 0):
            raise ValueError(f"loads is {loads!r}; it must be a list of loads, or None for the rigid body.")
        return cls([] if loads is None else loads, threads)

    def __len__(self) -> int:
        return len(self._as_parameter_)

    def run(self, name: str, *arguments: Any, work: float = _calls.QUICK) -> None:
        """Makes a call that may evaluate these loads."""
        _calls.run(name, *arguments, threads=self._threads, work=work, failures=self._failures)

    def _convert(self, load: Load) -> Any:
        if isinstance(load, Polynomial):
            terms = [_term(powers, coefficient) for powers, coefficient in load.terms.items()] or [_Term()]
            self._kept.append((_Term * len(terms))(*terms))
            return _Load(terms=ctypes.addressof(self._kept[-1]), term_count=len(terms))
        if callable(load):
            load = Piecewise(load)
        if not isinstance(load, Piecewise):
            return _Load(mode=1 + choice("a load that is no function", load, ("surge", "sway", "heave")))
        breaks, callback = reals("breaks", load.breaks), _callback(load.function, self._failures)
        self._kept += [breaks, callback]
        return _Load(
            function=ctypes.cast(callback, ctypes.c_void_p), breaks=address(breaks), break_count=breaks.size,
            has_other_breaks=bool(load.has_other_breaks))


def _term(powers: tuple[int, int, int], coefficient: float) -> Any:
    if np.shape(powers) != (3,):
        raise ValueError(f"a term has the powers {powers!r}; it must have three, of x, y and z.")
    return _Term(number("a coefficient", coefficient), *(integer("a power", power) for power in powers))


def _callback(function: Function, failures: list[BaseException]) -> Any:
    def evaluate(_: Any, count: int, *pointers: Any) -> int:
        try:
            x, y, z, values = (np.ctypeslib.as_array(pointer, (count,)) for pointer in pointers)

            # The function may keep or change its arguments.
            result = reals("the load's result", function(x.copy(), y.copy(), z.copy()))
            if result.shape not in ((), (count,)):
                raise ValueError(f"the load's result has the shape {result.shape}; it must be a scalar or have that of x.")
            values[:] = result
            return 0
        except BaseException as error:
            failures.append(error)
            return 1

    return _Callback(evaluate)
