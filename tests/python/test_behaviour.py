import multiprocessing
import os
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import addedmass as am

PLAN = am.SpherePlan(300)
SAMPLES = np.random.default_rng(3).normal(size=PLAN.shape)


@pytest.mark.parametrize("call, message", [
    (lambda: am.added_mass("roll", "low"), "'roll'; it must be one of surge, sway, heave"),
    (lambda: am.added_mass("heave", "low", degree=2**32 + 5), "degree is 4294967301"),
    (lambda: am.added_mass("heave", "low", tolerance=-1), "tolerance is -1; it must be a finite number above 0"),
    (lambda: am.added_mass(lambda x, y, z: np.nan, "low"), "The load is NaN at"),
    (lambda: am.added_mass(lambda x, y, z: 1j * x, "low"), "holds complex128"),
    (lambda: am.added_mass(lambda x, y, z: None, "low"), "holds object"),
    (lambda: am.added_mass(lambda x, y, z: x[:1], "low"), "has the shape"),
    (lambda: am.matrix("heave", "low"), "a list of loads"),
    (lambda: am.coefficients("surge", "low", order=1, degrees=[1.5]), "a degree is 1.5"),
    (lambda: am.waves([1, 200]), "ka is 200; it must be from 1e-6 to 100"),
    (lambda: am.field("heave", [0, 0, -0.5], limit="low"), "inside the body"),
    (lambda: am.field("heave", np.ones((3, 2)), ka=1), r"shape \(3, 2\)"),
    (lambda: am.legendre(200, 200, 1.5), "largest double"),
    (lambda: PLAN.analyze(SAMPLES.T), "last axes must be"),
    (lambda: PLAN.analyze(np.ma.masked_less(SAMPLES, 0)), "masked"),
    (lambda: PLAN.analyze(SAMPLES + np.inf), r"samples\[\d+\] is Infinity"),
    (lambda: PLAN.analyze(SAMPLES, out=np.empty(3)), "out must be"),
])
def test_bad_input(call, message, capfd):
    with pytest.raises(ValueError, match=message):
        call()
    assert capfd.readouterr().err == ""


def test_too_much_memory():
    with pytest.raises(MemoryError, match="would need"):
        am.HemispherePlan("low", 10**7, 10**6)


@pytest.mark.parametrize("call, message", [
    (lambda: am.added_mass("heave", "low", degree=10), "tolerance is not met"),
    (lambda: am.added_mass(lambda x, y, z: 0, "low"), "0 at every sample"),
    (lambda: am.coefficients(lambda x, y, z: abs(x), "low", order=0, degrees=range(4)), "not smooth"),
    (lambda: am.coefficients(lambda x, y, z: 1 + z / 1000, "low", order=0, degrees=30000, method="quadrature"), "rounding"),
    (lambda: am.coefficients(lambda x, y, z: ((x + 1j * y)**170).real, "low", order=170, degrees=170), "below the range"),
    (lambda: am.field("surge", [1, 0, 0], limit="high"), "on the waterline"),
    (lambda: am.field("surge", [1.001, 0, 0], ka=1), "too near the waterline"),
])
def test_warnings_point_at_the_caller(call, message):
    with pytest.warns(am.AccuracyWarning, match=message) as caught:
        call()
    assert caught[0].filename == __file__


@pytest.mark.parametrize("error", [KeyError("mine"), SystemExit(3)])
def test_an_exception_in_a_load_arrives_as_itself(error, capfd):
    calls = []

    def load(x, y, z):
        calls.append(0)
        if len(calls) > 20:
            raise error
        return np.exp(x)

    with pytest.raises(type(error)) as caught:
        am.added_mass(load, "low")
    assert caught.value is error and capfd.readouterr().err == ""


@pytest.mark.parametrize("load", ["heave", lambda x, y, z: np.exp(z)])
def test_ctrl_c_ends_a_call_of_an_hour(load):
    # A job in the background starts with Ctrl-C ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)

    # The timer is a Python thread, so it fires only if the call has released the GIL.
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        am.added_mass(load, "low", degree=10**7, method="quadrature")
    assert am.added_mass("heave", "high").tolerance_met


def test_threads_share_a_plan():
    with ThreadPoolExecutor(4) as pool:
        for power, result in enumerate(pool.map(lambda power: PLAN.analyze(SAMPLES * 2.0**power), range(40))):
            assert_array_equal(result, PLAN.analyze(SAMPLES) * 2.0**power)


def work(plan=PLAN):
    """Allocates enough to run the collector."""
    masses = [am.added_mass(lambda x, y, z: np.exp(x + z), "low").value for _ in range(20)]
    return masses[-1], plan.analyze(SAMPLES).sum(), am.vector_width()


@pytest.mark.skipif(sys.platform != "linux", reason="Other systems do not fork their workers.")
def test_forked_workers_while_another_thread_is_in_a_call():
    expected, stop = work(), threading.Event()

    def keep_busy():
        while not stop.is_set():
            am.waves(np.linspace(1, 2, 100))

    threading.Thread(target=keep_busy).start()
    try:
        with multiprocessing.get_context("fork").Pool(2, maxtasksperchild=1) as pool:
            assert pool.starmap_async(work, 4 * [(), (PLAN,)], 1).get(300) == 8 * [expected]
    finally:
        stop.set()
