"""Speed on one thread, as ratios measured in one run: .venv/bin/python benchmarks/speed.py"""

from mtcat.environment import use_one_blas_thread

use_one_blas_thread()

import resource
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial

import numpy as np

from mtcat import Model, simulate, solve
from mtcat.simulation.engines import Sampler
from mtcat.simulation.limits import check_limits
from mtcat.simulation.settings import Sampling
from mtcat.solver.solution import survival_curve

POINT = Model(n_star=3, k_g=25, r=0.007, k_h=4)
OPTIONS = ["--n-star=3", "--k-g=25", "--r=0.007", "--k-h=4"]
MANY = 10**7
DIRECT = 2000


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The quickest of several tries."""
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return min(times)


def work_each(model: Model, engine: str, count: int) -> float:
    """Events or draws in a lifetime."""
    sampler = Sampler(model, Sampling(count=count, seed=1, engine=engine))
    return sampler.draw(0, count)[1] / count


def engines() -> None:
    print("k_g  direct µs  events/s  fast ns  draws  direct/fast")
    for k_g in (5, 10, 15, 20, 25):
        model = POINT.replace(k_g=k_g)
        events, draws = work_each(model, "direct", DIRECT), work_each(model, "fast", 10**5)
        direct = seconds(partial(simulate, model, DIRECT, seed=1, engine="direct")) / DIRECT
        fast = seconds(partial(simulate, model, MANY, seed=1), 2) / MANY
        print(
            f"{k_g:3} {direct * 1e6:10.0f} {events / direct:9.2e} {fast * 1e9:8.0f} "
            f"{draws:6.1f} {direct / fast:12,.0f}"
        )


def extensions() -> None:
    """A change of rates is timed with its tables, which are much of its cost."""
    plain = POINT.replace(n_star=2, initial_cap=50)
    cases = {
        "plain": plain,
        "adjacent": plain.replace(adjacent=True),
        "washout": plain.replace(switch_age=160, k_g_after=0, rescue_after=0),
        "load": plain.replace(switch_age=160, k_g_after=10),
    }
    print("model     direct µs  fast µs  direct/fast  fast's ns a draw or event")
    for name, model in cases.items():
        count = MANY // (10 if model.switch_age is None else 1000)
        direct = seconds(partial(simulate, model, DIRECT, seed=1, engine="direct"), 2) / DIRECT
        fast = seconds(partial(simulate, model, count, seed=1), 2) / count
        each = fast / work_each(model, "fast", DIRECT)
        print(f"{name:8} {direct * 1e6:10.0f} {fast * 1e6:8.2f}", end="")
        print(f" {direct / fast:12,.0f} {each * 1e9:26.0f}")
    checking = seconds(partial(check_limits, POINT, Sampling(count=10**5, seed=1)), 100)
    print(f"checking an ordinary point's limits: {checking * 1e6:.0f} µs")


def solver() -> None:
    ages = np.linspace(25, 5000, 200)
    sampled = seconds(partial(simulate, POINT, 10**5, seed=1), 10)
    curve = seconds(partial(survival_curve, POINT, ages), 10)
    whole = seconds(partial(solve, POINT, ages), 10)
    print(f"100,000 fast lifetimes: {sampled * 1e3:.0f} ms")
    print(f"solver curve at 200 ages: {curve * 1e3:.0f} ms ({curve / sampled:.2f} of that)")
    print(f"with long-time hazard and mean: {whole * 1e3:.0f} ms ({whole / sampled:.2f} of that)")


def command_line() -> None:
    """Comes first: a child's peak memory starts from its parent's."""

    def run(count: int) -> None:
        command = [sys.executable, "-m", "mtcat", "simulate", *OPTIONS, f"--count={count}"]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)

    for count in (1, 10**6, 10**7, 10**8):
        taken = seconds(partial(run, count), 2 if count < MANY else 1)
        print(f"mtcat simulate --count {count:<9}: {taken:6.2f} s")
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    print(f"peak memory: {peak / (2**20 if sys.platform == 'darwin' else 2**10):.0f} MB")


if __name__ == "__main__":
    for part in (command_line, engines, extensions, solver):
        part()
        print()
