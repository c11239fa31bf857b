"""Long comparisons of direct, fast and the solver, and the effect of the paper's inspection step.

.venv/bin/python benchmarks/verify_engines.py [FIGURE.png]; the exit status is 1 if a test fails.
"""

from mtcat.environment import use_one_blas_thread

use_one_blas_thread()

import os
import sys
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from scipy import stats

from mtcat import Model, simulate
from mtcat.plotting import style
from mtcat.solver.solution import survival_curve

BASE = Model(n_star=3, k_g=25, r=0.007, k_h=4)
CASES = {
    "Table III, $k_g=25$": BASE,
    "Figure 4, initial cap 3": Model(n_star=2, k_g=24.375, r=0.008, k_h=7, initial_cap=3),
    "$k_g=k_h$, initial cap 3": BASE.replace(k_g=4, initial_cap=3),
    r"$k_g<k_h$, rescue 0.1": BASE.replace(k_g=2, rescue=0.1),
    "$k_h=0$, $r=27$": BASE.replace(k_h=0, r=27),
    "$r=0$": BASE.replace(r=0, k_g=3.5, rescue=0.01),
}
_CAPPED = BASE.replace(n_star=2, initial_cap=50)
EXTENDED_CASES = {
    "adjacent": _CAPPED.replace(adjacent=True),
    "washout": _CAPPED.replace(switch_age=160, k_g_after=0, rescue_after=0),
    "load, rescue 0.1": BASE.replace(rescue=0.1, switch_age=30, k_g_after=8),
    "adjacent under load": _CAPPED.replace(adjacent=True, switch_age=90, k_g_after=5),
}
COUNTS = {"fast": 10**7, "direct": 10**5}
LEVEL = 0.001
THREADS = os.cpu_count() or 1


def compare(name: str, model: Model, axes: Axes) -> bool:
    """Kolmogorov-Smirnov tests, at 999 quantiles where the solver is one side."""
    fast = simulate(model, COUNTS["fast"], seed=1, threads=THREADS).ages
    direct = simulate(model, COUNTS["direct"], seed=1, engine="direct", threads=THREADS).ages
    ages = np.quantile(fast, np.linspace(0.001, 0.999, 999))
    exact = survival_curve(model, ages, tolerance=3e-5, hazard_matters=False).survival
    p_values = {"direct-fast": stats.ks_2samp(direct, fast).pvalue}
    for engine, drawn, colour in (("direct", direct, style.VERMILION), ("fast", fast, style.BLUE)):
        alive = 1 - np.searchsorted(np.sort(drawn), ages, "right") / len(drawn)
        scaled = np.sqrt(len(drawn)) * (alive - exact)
        p_values[f"{engine}-solver"] = stats.kstwobign.sf(np.abs(scaled).max())
        axes.plot(
            1 - exact, scaled, color=colour, linewidth=0.7, label=f"{engine}, $N={len(drawn):,}$"
        )
    band = stats.kstwobign.isf(0.05)
    axes.axhspan(-band, band, color="#E8E8E8", zorder=0, label="95% band")
    axes.set(title=name, xlim=(0, 1), ylim=(-2.2, 2.2))
    print(f"{name:28}", *(f"{pair} p = {p:.3f}" for pair, p in p_values.items()), sep="  ")
    return bool(all(p > LEVEL for p in p_values.values()))


def compare_extended(name: str, model: Model) -> bool:
    """The solver cannot do these, so the engines are tested against each other."""
    fast = simulate(model, 3 * COUNTS["direct"], seed=1, threads=THREADS).ages
    direct = simulate(model, COUNTS["direct"], seed=1, engine="direct", threads=THREADS).ages
    p_value = stats.ks_2samp(direct, fast).pvalue
    print(f"{name:28}  direct-fast p = {p_value:.3f}")
    return bool(p_value > LEVEL)


def inspection(axes: Axes) -> None:
    """The same histories with and without the step, so that the difference is nearly noiseless."""
    rescues = np.geomspace(0.001, 1, 7)
    for k_g, colour, marker in ((5, style.BLUE, "o"), (10, style.VERMILION, "s")):
        changes, errors = [], []
        for rescue in rescues:
            model = BASE.replace(k_g=k_g, rescue=rescue)
            exact, seen = (
                simulate(
                    model, 20_000, seed=1, engine="direct", inspection=on, threads=THREADS
                ).ages
                for on in (False, True)
            )
            changes.append((seen - exact).mean() / exact.mean())
            errors.append(stats.sem(seen - exact) / exact.mean())
            print(
                f"inspection, k_g = {k_g}, rescue = {rescue:.3g}: mean lifetime {changes[-1]:+.3%}"
            )
        axes.errorbar(
            rescues, changes, errors, marker=marker, color=colour, label=f"$k_g={k_g}$ s$^{{-1}}$"
        )
    axes.set(xscale="log", yscale="log", title="The inspection step $1/k_h$")
    axes.set(xlabel=f"Rescue rate {style.PER_SECOND}", ylabel="Relative gain in mean lifetime")
    axes.legend()


def main(path: Path) -> bool:
    with style.journal_figure(path, width=9, height=3.8) as figure:
        left, right = figure.subfigures(1, 2, width_ratios=[2.6, 1], squeeze=False)[0]
        panels = left.subplots(2, 3, sharex=True, sharey=True).flatten()
        passed = [compare(*case, axes) for case, axes in zip(CASES.items(), panels, strict=True)]
        left.supxlabel("Share of microtubules gone, by the solver", size=9)
        left.supylabel(r"$\sqrt{N}\,\times$ (sampled − solved survival)", size=9)
        left.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
        inspection(right.subplots())
    passed += [compare_extended(*case) for case in EXTENDED_CASES.items()]
    print(f"Drew {path}")
    return all(passed)


if __name__ == "__main__":
    sys.exit(not main(Path(sys.argv[1] if sys.argv[1:] else "results/verify_engines.png")))
