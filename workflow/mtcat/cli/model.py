"""`mtcat simulate`, `solve` and `protofilament`."""

import contextlib
import math
import sys
import warnings
from pathlib import Path
from typing import Any

import click

from mtcat.cli.options import as_json, model_options, numbers, output_file, velocity_options, whole
from mtcat.errors import InputError
from mtcat.files import to_json
from mtcat.model import EXTENSIONS, PARAMETERS, RATES, Model, k_g_from_velocity
from mtcat.simulation.periods import engine_used
from mtcat.simulation.settings import AGE_CEILING, ENGINES, Sampling
from mtcat.velocity import conversion_note, conversion_warnings


@click.command()
@model_options(PARAMETERS + EXTENSIONS, optional=("k_g",))
@velocity_options
@click.option(
    "--washout-at",
    type=float,
    metavar="AGE",
    help="Stop growth and rescue at this age, in seconds.",
)
@click.option("--count", type=whole, default=100_000, help="Microtubules.")
@click.option("--seed", default=0, help="With the model, fixes every number.")
@click.option("--engine", type=click.Choice(ENGINES), default="fast")
@click.option("--max-age", default=AGE_CEILING, help="Censor here; the default is the ceiling.")
@click.option(
    "--inspection", is_flag=True, help="Look only every 1/k_h, as the paper does (direct)."
)
@click.option("--threads", default=1, help="Changes the speed and nothing else.")
@click.option("--out", type=Path, help="CSV file of lifetimes; without it, only a summary.")
def simulate(threads: int, out: Path | None, washout_at: float | None, **options: Any) -> None:
    """Draw microtubule lifetimes."""
    from mtcat.analysis.washout import Delays, washed_out

    names = ("count", "seed", "engine", "max_age", "inspection")
    sampling = Sampling(**{name: options.pop(name) for name in names})
    model, notes = model_from_options(**options)
    if washout_at is not None:
        if model.switch_age is not None:
            raise InputError("give --washout-at or --switch-age, not both")
        model = washed_out(model, washout_at)
    if engine_used(model, sampling) != sampling.engine:
        print(
            "Note: the caps at the switch are too long for the fast engine's tables, "
            "so the direct engine is used.",
            file=sys.stderr,
        )
    from tqdm import tqdm

    from mtcat.measurements import Lifetimes
    from mtcat.simulation.engines import Sampler

    sampler, censored, total, squares = Sampler(model, sampling), 0, 0.0, 0.0
    delays = Delays(model.switch_age or 0)
    with contextlib.ExitStack() as stack:
        bar = tqdm(
            total=sampling.count,
            unit=" lifetimes",
            unit_scale=True,
            disable=None,
            delay=1,
            leave=False,
        )
        progress, file = stack.enter_context(bar), None
        if out:
            path = stack.enter_context(output_file(out, "--out"))
            file = stack.enter_context(path.open("w"))
            file.write("lifetime_s,censored\n")
        for chunk in sampler.chunks(threads):
            seen = Lifetimes.cut_at(chunk, sampling.max_age)
            delays.add(seen)
            censored += int(seen.censored.sum())
            total, squares = total + seen.ages.sum(), squares + float(seen.ages @ seen.ages)
            if file:
                rows = zip(seen.ages.tolist(), seen.censored.tolist(), strict=True)
                file.writelines(f"{age!r},{flag:d}\n" for age, flag in rows)
            progress.update(len(chunk))

    mean = total / sampling.count
    error = (max(squares / sampling.count - mean**2, 0) / sampling.count) ** 0.5
    counts = f"{sampling.count:,} lifetimes, {censored:,} censored at {sampling.max_age:g} s"
    print(*notes, counts, sep="\n")
    print(f"mean {'age reached' if censored else 'lifetime'}: {mean:.6g} ± {error:.2g} s")
    if model.switch_age is not None:
        print(_delay_line(model.switch_age, delays.columns()))
    if out:
        print(f"written to {out}")


def _delay_line(age: float, found: dict[str, float]) -> str:
    if math.isnan(found["never_share"]):
        return f"too few were alive at {age:g} s to give a delay"
    never = f"{found['never_share']:.1%} of the {found['alive']:,} alive then had no catastrophe"
    if math.isnan(found["mean_delay_s"]):
        return f"too few ended after {age:g} s to give a delay; {never}"
    delay = f"{found['mean_delay_s']:.4g} ± {found['mean_delay_error_s']:.2g} s"
    return f"mean delay after the change at {age:g} s: {delay}; {never}"


@click.command()
@model_options(PARAMETERS + EXTENSIONS, optional=("k_g",))
@velocity_options
@click.option("--ages", default="25,100,400,1600", help="Seconds, separated by commas.")
@click.option("--tolerance", default=1e-4, help="Absolute in survival, relative in the rest.")
@as_json
def solve(ages: str, tolerance: float, as_json: bool, **options: Any) -> None:
    """Survival, hazard and mean lifetime, without noise.

    A missed tolerance gives a warning. If it is survival's or the long-time hazard's, the exit
    status is 1. --adjacent and a change of rates are refused: only `mtcat simulate` can do them.
    """
    model, notes = model_from_options(**options)
    model.require_plain("the solver")
    import numpy as np

    from mtcat.solver import solution as solver

    with warnings.catch_warnings(action="ignore", category=solver.AccuracyWarning):
        solution = solver.solve(model, numbers(ages, "--ages"), tolerance)
    if as_json:
        extras = {"converged": solution.converged, "k_g": model.k_g, "notes": notes}
        print(to_json(vars(solution) | extras), end="")
    else:
        print(*notes, f"{'age (s)':>10}  {'survival':>12}  {'hazard (1/s)':>12}", sep="\n")
        for age, alive, hazard in zip(
            solution.ages, solution.survival, solution.hazard, strict=True
        ):
            print(f"{age:>10g}  {alive:>12.5g}  {hazard:>12.4g}")
        print(f"long-time hazard: {solution.steady_hazard:.5g} per second")
        print(f"mean lifetime:    {solution.mean_lifetime:.5g} s")
    for warning in solution.warnings:
        print(f"Warning: {warning}; simulate this point, or raise --tolerance", file=sys.stderr)
    errors = solution.errors
    steady_missed = errors["steady_hazard"] > tolerance * solution.steady_hazard
    if np.any(errors["survival"] > tolerance) or steady_missed:
        sys.exit(1)


@click.command()
@model_options((*RATES, "rescue_cap"))
@as_json
def protofilament(as_json: bool, **options: Any) -> None:
    """One protofilament's long-time catastrophe frequency."""
    from mtcat.theory.master_equation import catastrophe_frequency

    frequency = catastrophe_frequency(**options)
    if as_json:
        print(to_json({"catastrophe_frequency": frequency}), end="")
    else:
        print(f"catastrophe frequency: {frequency:.7g} per second")


def model_from_options(
    velocity: float | None, conversion: str, **options: Any
) -> tuple[Model, list[str]]:
    """The model, and a note on how its k_g was made if that came from a velocity."""
    if (velocity is None) == (options["k_g"] is None):
        raise InputError("give either --k-g or --velocity, and not both")
    if velocity is None:
        if conversion != "paper":
            raise InputError(f"--conversion {conversion} needs --velocity in place of --k-g")
        return Model(**options), []
    options["k_g"] = k_g_from_velocity(
        velocity, options["protofilaments"], conversion=conversion, k_h=options["k_h"]
    )
    model = Model(**options)
    for warning in conversion_warnings(conversion, model.initial_cap):
        print(f"Warning: {warning}", file=sys.stderr)
    how = conversion_note(conversion, model.protofilaments)
    return model, [f"{how}, so {velocity:g} nm/s is {model.k_g:.5g} per second"]
