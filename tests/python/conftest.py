import csv
from pathlib import Path

import pytest


@pytest.fixture
def checkout():
    return Path(__file__).parents[2]


@pytest.fixture
def reference(checkout):
    return lambda name: list(csv.DictReader((checkout / "tests" / "reference" / f"{name}.csv").read_text().splitlines()))


@pytest.fixture
def formula():
    """A load of the tables as a NumPy function."""
    import numpy as np
    return lambda text: eval("lambda x, y, z: " + text.replace("^", "**").replace("if(", "where("), dict(vars(np)))
