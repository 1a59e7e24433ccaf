"""Times the installed package against C#, SciPy and healpy, on one thread, and prints CSV. The ratio is ours over the other."""
import os
import subprocess
import time
from pathlib import Path

os.environ["OMP_NUM_THREADS"] = "1"
import healpy  # noqa: E402
import numpy as np  # noqa: E402
from scipy import special  # noqa: E402

import addedmass as am  # noqa: E402


def best(action, seconds=0.1):
    """The least time of a call, as the C# benchmarks take it."""
    least, start = np.inf, time.perf_counter()
    while (before := time.perf_counter()) < start + seconds or least == np.inf:
        action()
        least = min(least, time.perf_counter() - before)
    return least


def compare(name, ours, other):
    """Runs both sides in turn. The other side times itself."""
    mine, theirs = np.min([(best(ours), other()) for _ in range(9)][1:], axis=0)
    print(f"{name},{mine:.4g},{theirs:.4g},{mine / theirs:.3g},{1e6 * (mine - theirs):.1f}", flush=True)


def against_csharp():
    project = Path(__file__).parents[1] / "AddedMass.Benchmarks"
    command = ["dotnet", "run", "-c", "Release", "--project", project, "--", "serve"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as server:
        def csharp(job):
            print(job, file=server.stdin, flush=True)
            return float(server.stdout.readline())

        for n in (3, 255, 1023):
            plan = am.SpherePlan(n, threads=1)
            c = np.tril(np.random.default_rng(1).normal(size=(2, n + 1, n + 1)))
            samples = plan.synthesize(c)
            compare(f"csharp-analysis-{n}", lambda: plan.analyze(samples, out=c), lambda: csharp(f"analysis {n}"))
            compare(f"csharp-analysis-new-array-{n}", lambda: plan.analyze(samples), lambda: csharp(f"analysis {n}"))
            compare(f"csharp-synthesis-{n}", lambda: plan.synthesize(c, out=samples), lambda: csharp(f"synthesis {n}"))


def against_scipy():
    for n in (64, 1000, 10000):
        assert np.allclose(am.gauss(n)[0], -special.roots_legendre(n)[0], rtol=0, atol=1e-14)
        compare(f"roots_legendre-{n}", lambda: am.gauss(n, threads=1), lambda: best(lambda: special.roots_legendre(n)))
    mu = np.linspace(-0.99, 0.99, 1000)
    for name, m, other in [("eval_legendre", 0, lambda: special.eval_legendre(1000, mu)), ("lpmv", 10, lambda: special.lpmv(10, 1000, mu))]:
        assert np.allclose(am.legendre(1000, m, mu=mu), other(), rtol=0, atol=1e-10 * abs(other()).max())
        compare(f"{name}-1000", lambda: am.legendre(1000, m, mu=mu, threads=1), lambda: best(other))


def against_healpy():
    """The same degree on each library's own grid. healpy's has twice the rings, and its one pass of analysis is not exact."""
    for n in (255, 1023):
        plan, pixels = am.SpherePlan(n, threads=1), np.random.default_rng(1).normal(size=3 * (n + 1)**2)
        samples = np.random.default_rng(1).normal(size=plan.shape)
        c, alm = plan.analyze(samples), healpy.map2alm(pixels, n, iter=0)
        compare(f"healpy-analysis-{n}", lambda: plan.analyze(samples), lambda: best(lambda: healpy.map2alm(pixels, n, iter=0)))
        compare(f"healpy-synthesis-{n}", lambda: plan.synthesize(c), lambda: best(lambda: healpy.alm2map(alm, (n + 1) // 2)))


if __name__ == "__main__":
    print("case,ours_seconds,other_seconds,ratio,added_microseconds")
    against_csharp()
    against_scipy()
    against_healpy()
