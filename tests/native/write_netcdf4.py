"""Writes the reference values of heave at Ka = 1 as Capytaine would, in a compressed NetCDF-4 file."""
import csv
import math
import sys
from pathlib import Path

from netCDF4 import Dataset

rows = csv.DictReader((Path(__file__).parents[1] / "reference" / "depth.csv").read_text().splitlines())
(row,) = (row for row in rows if (row["Ka"], row["depth"]) == ("1", "inf"))
mass, omega, modes = 1000 * 2 * math.pi / 3, math.sqrt(9.81), ("radiating_dof", "influenced_dof")
with Dataset(sys.argv[1], "w") as file:
    for name in ("omega", *modes):
        file.createDimension(name, 1)
        file.createVariable(name, str if name in modes else "f8", name)[0] = "Heave" if name in modes else omega
    for name, value in [("rho", 1000), ("g", 9.81), ("water_depth", math.inf)]:
        file.createVariable(name, "f8")[...] = value
    for name, value in [("added_mass", float(row["A33"])), ("radiation_damping", omega * float(row["B33"]))]:
        file.createVariable(name, "f8", ("omega", *modes), zlib=True)[:] = mass * value
