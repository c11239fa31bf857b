"""However the same lifetimes are written down, they give the same result, or else a question."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mtcat import InputError, Lifetimes, describe
from mtcat.readers.dataset import read_groups

FORMS = ["seconds", "minutes", "frames", "start and end", "start and end in minutes"]
# Columns that say nothing of the lifetimes, and whether each may draw a question.
UNRELATED = {
    "SNR": (lambda random, size: random.uniform(1, 3, size).round(2), False),
    "length (um)": (lambda random, size: random.uniform(1, 9, size).round(2), False),
    "intensity": (lambda random, size: random.integers(100, 900, size), False),
    "density": (lambda random, size: random.uniform(0, 1, size).round(3), False),
    "Imaging date": (lambda random, size: random.choice(["2026-03-04", "2026-03-09"], size), False),
    "Analyst": (lambda random, size: random.choice(["Ana", "Ben"], size), False),
    "ID": (lambda random, size: [f"mt{number}" for number in random.permutation(size)], False),
    "quality": (lambda random, size: random.integers(1, 5, size), False),
    "bundled": (lambda random, size: random.integers(0, 2, size), True),
    "neighbours": (lambda random, size: random.integers(0, 4, size), True),
}


def experiment(random, size, interval):
    """Two groups, filmed at this interval."""
    frames = np.ceil(random.gamma(3, 100 / interval, size)).astype(int)
    return np.array(["WT", "KO"])[np.arange(size) % 2], frames, random.uniform(size=size) < 0.2


def times(form, frames, interval, random):
    starts = random.integers(0, 500, len(frames))
    clocks = {"start": starts * interval, "end": (starts + frames) * interval}
    return {
        "seconds": {"lifetime (s)": frames * interval},
        "minutes": {"lifetime (min)": frames * interval / 60},
        "frames": {"lifetime (frames)": frames},
        "start and end": {f"{name} (s)": values for name, values in clocks.items()},
        "start and end in minutes": {
            f"{name} (min)": values / 60 for name, values in clocks.items()
        },
    }[form]


def results(groups):
    found = describe(groups)
    keys = ("observations", "censored", "median_lifetime_s", "gamma_shape", "hazard_ratio")
    return [found["log_rank_p"], *(group[key] or 0 for group in found["groups"] for key in keys)]


@settings(max_examples=60)
@given(
    seed=st.integers(0, 1000),
    interval=st.sampled_from([0.47, 2.563, 5, 4.7]),
    form=st.sampled_from(FORMS),
    extra=st.sampled_from([None, *UNRELATED]),
    flagged=st.booleans(),
)
def test_the_same_lifetimes_give_the_same_result(
    tmp_path_factory, seed, interval, form, extra, flagged
):
    random, size = np.random.default_rng(seed), 80
    names, frames, censored = experiment(random, size, interval)
    censored &= flagged
    columns = {"condition": names, **times(form, frames, interval, random)}
    if flagged:
        columns["censored"] = censored.astype(int)
    if extra:
        columns[extra] = UNRELATED[extra][0](random, size)
    header = list(random.permutation(list(columns)))
    rows = [[str(columns[name][row]) for name in header] for row in random.permutation(size)]
    path = tmp_path_factory.mktemp("forms") / "data.csv"
    path.write_text("\n".join(map(",".join, [header, *rows])))

    try:
        groups = read_groups(path, frame_interval=interval if form == "frames" else None)
    except InputError as error:
        question = str(error)
    else:
        by_name = {group.name: group for group in groups}
        assert [group.warnings for group in groups] == [(), ()]
        truth = [
            Lifetimes(frames[names == n] * interval, censored[names == n]) for n in ("WT", "KO")
        ]
        assert results([by_name["WT"], by_name["KO"]]) == pytest.approx(results(truth), rel=1e-5)
        return
    assert UNRELATED[extra][1]
    assert f"column {extra!r}" in question
