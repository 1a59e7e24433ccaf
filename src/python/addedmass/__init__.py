"""The floating hemisphere by spherical harmonics, with fast Gauss rules, Legendre functions and transforms.

Lengths are in radii, z is up, and the water fills z < 0. Added mass is A / (2/3 pi rho R^3), and damping is
B / (2/3 pi rho R^3 omega). Complex amplitudes have the time factor exp(+i omega t).

A load is the normal velocity of the wetted half: "surge", "sway", "heave", a function of arrays x, y and z, a
`Piecewise` or a `Polynomial`. Bad input raises ValueError or MemoryError, and results with fewer digits than usual come with
an `AccuracyWarning`. `threads` is the most threads to use, or 0 for one on each core; results do not depend on it.
"""
from importlib.metadata import version

from ._calls import AccuracyWarning, vector_width
from ._complex import from_complex, to_complex
from ._fields import Field, diffraction, field
from ._legendre import gauss, legendre
from ._limits import AddedMass, Coefficients, Convergence, Matrix, added_mass, coefficients, converge, matrix
from ._loads import Piecewise, Polynomial
from ._plans import Grid, HemispherePlan, SpherePlan
from ._waves import Motion, Transient, WaveMatrix, Waves, motion, transient, wave_matrix, waves

__version__ = version(__name__)
__all__ = [
    "AccuracyWarning", "AddedMass", "Coefficients", "Convergence", "Field", "Grid", "HemispherePlan", "Matrix", "Motion",
    "Piecewise", "Polynomial", "SpherePlan", "Transient", "WaveMatrix", "Waves", "added_mass", "coefficients", "converge",
    "diffraction", "field", "from_complex", "gauss", "legendre", "matrix", "motion", "to_complex", "transient", "vector_width",
    "wave_matrix", "waves",
]
