import re
import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import addedmass as am

pytestmark = pytest.mark.filterwarnings("error")


def test_the_manual_runs(checkout):
    for page in [checkout / "README.md", *(checkout / "docs").glob("*.md")]:
        names = {}
        for block in re.findall(r"```python\n(.*?)```", page.read_text(), flags=re.S):
            exec(block, names)
        assert bool(names) >= (page.name in ("README.md", "python-and-c.md"))


def test_the_version_is_that_of_the_other_packages(checkout):
    assert f"<Version>{am.__version__}</Version>" in (checkout / "Directory.Build.props").read_text()
    assert am._calls._text("version") == am.__version__


def test_fortran_declares_all_of_the_header():
    folder = am._library._FOLDER / "include"
    names = set(re.findall(r"ADDEDMASS_\w\w+|addedmass_\w+(?=\((?!\*))|(?<=} )addedmass_\w+", (folder / "addedmass.h").read_text()))
    assert len(names) > 40 and names <= set(re.findall(r"\w+", (folder / "addedmass.f90").read_text()))


def test_the_limits():
    result = am.added_mass("surge", limit="high")
    assert abs(result.value - (4 / np.pi - 1)) <= result.error_estimate < 1e-14 and result.tolerance_met is True
    assert_allclose(am.matrix(limit="low", center=(0, 0, -2)).value[[0, 0, 4], [0, 4, 4]], [0.5, 1, 2], atol=1e-14)
    study = am.converge("heave", "low", 1000)
    assert study.degree[-1] == 1000 and np.isnan(study.order[0]) and abs(study.order[-1] - 4) < 0.02


def test_loads(reference, formula):
    for row in reference("loads"):
        first, second, limit, expected = list(row.values())[:4]
        assert abs(am.matrix([formula(first), formula(second)], limit=limit).value[0, 1] - float(expected)) < 1e-11


def test_every_kind_of_load():
    assert_allclose(am.matrix([lambda x, y, z: 1, am.Polynomial({(0, 0, 0): 1})], "low").value, 3, atol=1e-12)
    band = am.Piecewise(lambda x, y, z: abs(z + 0.5) < 1e-6, breaks=[-0.500001, -0.499999])
    assert_allclose(am.coefficients(band, "low", order=0, degrees=0).a, -2e-6, rtol=1e-9)


def test_coefficients(reference, formula):
    for row in reference("far-coefficients")[::3]:
        n, m = int(row["n"]), int(row["m"])
        found = am.coefficients(formula(row["load"]), row["limit"], order=m, degrees=[n + 1, n - 1, n], norm="4pi")
        assert_allclose(found.a, [0, 0, float(row["a"])], rtol=1e-7)
    for row in reference("edge-coefficients"):
        load = am.Polynomial({(0, 0, int(row["load"][2:])): 1}) if row["load"] in ("z^12", "z^5") else formula(row["load"])
        with warnings.catch_warnings():
            warnings.simplefilter("error" if row["need"] == "digits" else "ignore")
            found = am.coefficients(load, row["limit"], order=int(row["m"]), degrees=int(row["n"]), norm="4pi")
        assert abs(found.a - float(row["a"])) <= found.error_estimate + 1e-14 * abs(found.a), row
        if row["need"] == "digits":
            assert abs(found.a / float(row["a"]) - 1) < 1e-6 and found.error_estimate < 1e-4 * abs(found.a), row


def test_waves_and_fields(reference):
    for row in reference("depth"):
        found = am.waves(float(row["Ka"]), depth=float(row["depth"]))
        assert_allclose([found.a11, found.b33], [float(row["A11"]), float(row["B33"])], atol=1e-9)
    assert am.waves(np.ones((2, 3), np.float32)).x1_phase.shape == (2, 3)
    points = np.array([[0.6, 0, -0.8], [0, 0, -1]])
    assert_allclose(am.field("heave", points, limit="high").potential, [0.4, 0.5], atol=1e-14)
    flow = am.field("surge", points, ka=1, depth=2)
    assert_allclose(flow.u * points[:, 0] + flow.w * points[:, 2], points[:, 0], atol=1e-8)
    assert flow.potential[0].imag != 0 and am.field("surge", np.empty((0, 3)), limit="low").u.shape == (0,)


def test_the_hemisphere_afloat(reference, formula):
    def numbers(row, *names):
        return [float(row[name]) for name in names]

    for row in reference("wave-loads"):
        found = am.wave_matrix([formula(row["load_i"]), formula(row["load_j"])], *numbers(row, "Ka", "depth"))
        actual = [found.added_mass[0, 1], found.damping[1, 0], found.force[0].real, found.force[0].imag]
        assert_allclose(actual, numbers(row, "added_mass", "damping", "force_i_re", "force_i_im"), atol=1e-9)
    assert_allclose(abs(am.wave_matrix(None, [1, 2], heading=90).force[:, 1]), am.waves([1, 2]).x1)
    for row in reference("drift"):
        found = am.motion(*numbers(row, "Ka", "depth"))
        heave = found.heave * np.exp(1j * np.radians(found.heave_phase))
        assert_allclose([found.drift_floating, heave.imag], numbers(row, "drift_floating", "heave_im"), atol=1e-8)
    row = reference("scattered-wave")[-1]
    found = am.diffraction(numbers(row, "x", "y", "z"), *numbers(row, "Ka", "depth"))
    assert_allclose(found.potential, complex(*numbers(row, "pressure_re", "pressure_im")), atol=1e-8)
    time, *curves = np.transpose([numbers(row, "time", "surge_response", "heave_decay") for row in reference("transient")])
    found = am.transient(time)
    assert_allclose([found.surge_response, found.heave_decay], curves, atol=1e-6)


def test_rules_and_functions():
    nodes, weights = am.gauss(64)
    assert_allclose([nodes[::-1], weights], np.polynomial.legendre.leggauss(64), atol=2e-15)
    assert_allclose(am.legendre(1, 1, mu=0.6, condon_shortley=True), -0.8)
    values, slopes = am.legendre(2, 0, [[0.3, 1.1]], all_degrees=True, derivative=True)
    assert_allclose([values[1, 0], slopes[1, 0]], [np.cos([0.3, 1.1]), -np.sin([0.3, 1.1])])


def series(plan, *batch):
    c = np.tril(np.random.default_rng(1).uniform(-1, 1, (*batch, 2, plan.max_degree + 1, plan.max_order + 1)))
    c[..., 1, :, 0] = 0
    return c


@pytest.mark.parametrize("degree, order", [(0, 0), (7, 7), (15, 15), (16, 3), (40, 17), (63, 63), (100, 100)])
def test_a_transform_is_the_direct_sum(degree, order):
    plan = am.SpherePlan(degree, order)
    c, samples = series(plan), np.zeros(plan.shape)
    for m in range(order + 1):
        a, b = c[:, m:, m] @ am.legendre(degree, m, plan.colatitudes, norm="4pi", all_degrees=True)
        samples += np.outer(a, np.cos(m * plan.longitudes)) + np.outer(b, np.sin(m * plan.longitudes))
    assert_allclose(plan.synthesize(c + np.triu(np.full(c.shape, np.nan), 1)), samples, atol=1e-10)
    assert_allclose(plan.analyze(samples, out=np.full(c.shape, np.nan)), c, atol=1e-12)


def test_grids_batches_and_gradients():
    plan = am.SpherePlan(grid=am.Grid("with-poles", 37, 72))
    c = series(plan, 3, 3)
    assert_allclose(plan.analyze(plan.synthesize(c)), c, atol=1e-13)
    assert plan.analyze(np.empty((0, 37, 72))).shape == (0, 2, 19, 19)
    south, east = plan.gradient(plan.analyze(np.outer(np.sin(plan.colatitudes), np.cos(plan.longitudes))))
    assert_allclose(south, np.outer(np.cos(plan.colatitudes), np.cos(plan.longitudes)), atol=1e-12)
    assert_allclose(east[0], -np.sin(plan.longitudes), atol=1e-12)
    meridian = am.SpherePlan(18, grid=am.Grid("with-poles", 37, 1), synthesis_only=True)
    assert_allclose(meridian.synthesize(c[0, 0])[:, 0], plan.synthesize(c[0, 0])[:, 0], atol=1e-12)


@pytest.mark.parametrize("grid", [am.Grid("driscoll-healy", 180, 360, -np.pi), am.Grid("without-poles", 30, 60, np.pi / 60)])
def test_complex_coefficients_on_turned_grids(grid):
    plan = am.SpherePlan(grid=grid)
    theta, lam = np.meshgrid(plan.colatitudes, plan.longitudes, indexing="ij")
    y21 = -np.sqrt(15 / (8 * np.pi)) * np.sin(theta) * np.cos(theta) * np.exp(1j * lam)
    samples = 2 * ((3 - 4j) * y21).real
    expected = np.zeros((plan.max_degree + 1) * (plan.max_degree + 2) // 2, complex)
    expected[plan.max_degree + 2] = 3 - 4j
    assert plan.longitudes[0] == grid.first_longitude
    assert_allclose(am.to_complex(plan.analyze(samples)), expected, atol=1e-13)
    assert_allclose(plan.synthesize(am.from_complex(expected)), samples, atol=1e-13)
    assert am.from_complex(expected[:2 * plan.max_degree + 1], max_order=1).shape == (2, plan.max_degree + 1, 2)
    with pytest.raises(ValueError, match="has 4 elements"):
        am.from_complex(np.ones(4))


def test_any_layout_of_an_array():
    plan = am.SpherePlan(9)
    samples = np.random.default_rng(2).integers(-9, 9, plan.shape)
    expected, frozen = plan.analyze(samples.astype(float)), samples.astype(float)
    frozen.flags.writeable = False
    forms = [samples.tolist(), samples.astype("f4"), samples.astype(">f8"), np.asfortranarray(frozen), frozen]
    for given in [*forms, np.repeat(frozen, 2, axis=1)[:, ::2], frozen[::-1].copy()[::-1]]:
        assert_array_equal(plan.analyze(given), expected)
    for out in [np.empty((2, 10, 10), order="F"), np.empty((2, 10, 20))[..., ::2], np.empty((2, 10, 10), "f4")]:
        assert plan.analyze(samples, out=out) is out
        assert_array_equal(out, expected.astype(out.dtype))


def test_the_hemisphere_plan():
    plan = am.HemispherePlan("high", 256, 1)
    x, y, z = plan.points.T
    assert abs(plan.added_mass(x).value - (4 / np.pi - 1)) < 1e-12
    assert_allclose(plan.solve(y)[1, 1:, 1], am.coefficients("sway", "high", order=1, degrees=range(1, 257), norm="4pi").b, atol=1e-15)
