"""Cruz's data, and the model against them."""

import runpy

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from mtcat import InputError, Model, simulate
from mtcat.project.datasets import plan_dataset
from mtcat.project.job import Job, plain_settings
from mtcat.readers.dataset import read
from projects import ROOT
from scripts.paper.cruz import film_end, measured_growth
from scripts.paper.cruz.series import cruz_datasets, read_means
from scripts.paper.power_law import log_slope

MEANS, LIFE_TABLES = (ROOT / "data" / f"cruz2019_{name}.csv" for name in ("means", "life_tables"))
PAPERS = Model(n_star=2, k_g=1, r=0.007, k_h=4)


def result(script, outputs, inputs, **settings):
    """The last of the outputs. Each is named by its stem."""
    inputs, named = {k: [v] for k, v in inputs.items()}, {path.stem: path for path in outputs}
    script.run(Job(plain_settings(settings), inputs, outputs, named_outputs=named))
    return pd.read_csv(outputs[-1])


@pytest.fixture(scope="module")
def slopes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("slopes")
    inputs = {"means": MEANS, "published_r": ROOT / "data" / "published_table4.csv"}
    outputs = [folder / f"{name}.csv" for name in ("means", "otherwise", "slopes")]
    return result(measured_growth, outputs, inputs, models=[PAPERS], otherwise=[PAPERS])


def test_the_summaries_come_from_the_public_files(tmp_path):
    if not (source := ROOT.parent / "shared" / "cruz2019").exists():
        pytest.skip("Cruz's files are not beside the project")
    runpy.run_path(ROOT / "data" / "summarise_cruz2019.py")["summarise"](source, tmp_path)
    for shipped in (MEANS, LIFE_TABLES):
        assert (tmp_path / shipped.name).read_bytes() == shipped.read_bytes()


def test_each_life_table_has_the_count_and_the_mean_of_its_row():
    counted = read_means(MEANS).dropna(subset="life_table").to_dict("records")
    assert (len(counted), sum(mean["count"] for mean in counted)) == (14, 1179)
    for mean in counted:
        table = read(LIFE_TABLES, column=mean["life_table"]).ages()
        assert table.counts.sum() == mean["count"]
        low, high = (
            np.average(edge, weights=table.counts) for edge in (table.age_from, table.age_to)
        )
        assert low < mean["measured_mean_lifetime_s"] <= high


def test_each_series_is_fitted_alone_at_its_measured_velocities():
    shared = PAPERS.as_dict() | {"n_star": [2]}
    del shared["k_g"]
    datasets = cruz_datasets(str(MEANS), str(LIFE_TABLES))
    assert ["conditions" in dataset for dataset in datasets] == [False, True, True, False, False]
    for dataset, (_, means) in zip(datasets, read_means(MEANS).groupby("series"), strict=True):
        (variant,) = plan_dataset(shared | dataset).variants.values()
        if "conditions" in dataset:
            k_g = [start["k_g"] for start in variant["starts"]]
        else:
            assert variant["frequency"] == "inverse_mean"
            rates = read(**variant["sources"][0]).rates()
            k_g, lifetimes = np.sort(rates.k_g), 1 / rates.frequency[np.argsort(rates.k_g)]
            assert lifetimes == pytest.approx(list(means.measured_mean_lifetime_s))
        assert k_g == pytest.approx(list(means.k_g))


def test_a_mean_can_be_commented_out(tmp_path):
    (tmp_path / "means.csv").write_text(MEANS.read_text().replace("\n2018", "\n# 2018"))
    assert len(read_means(tmp_path / "means.csv")) == len(read_means(MEANS)) - 5


@pytest.mark.parametrize(
    "text", ["series,count\nx,1\n", f"{MEANS.read_text()}2020,DIC\n"], ids=["columns", "row"]
)
def test_a_damaged_file_of_means_is_named(tmp_path, text):
    (tmp_path / "means.csv").write_text(text)
    with pytest.raises(InputError, match=r"means\.csv is missing or damaged"):
        read_means(tmp_path / "means.csv")


def test_slopes_and_ratios_match_an_independent_calculation(slopes):
    assert list(slopes.median_ratio) == pytest.approx([0.74, 1.06, 0.98, 0.64, 0.72], abs=0.006)
    assert list(slopes.measured_slope) == pytest.approx(
        [-0.64, -0.71, -0.91, -0.78, -0.81], abs=0.006
    )
    assert slopes.median_ratio_all_series[0] == pytest.approx(0.86, abs=0.006)


def test_the_slope_and_its_error_against_scipy():
    x, y = np.array([1, 2, 5, 9]), np.array([3, 1.1, 0.7, 0.2])
    line = stats.linregress(np.log(x), np.log(y))
    assert log_slope(x, y) == pytest.approx((line.slope, line.stderr))
    assert np.isnan(log_slope(x, [1, 2, np.nan, 3])).all()


def test_filmed_means_against_filmed_simulations():
    model, length = PAPERS.replace(k_g=25), 900
    ages = simulate(model, 100_000, seed=1).ages
    left = {"no end": np.inf, "first frame": length}
    left["throughout"] = np.random.default_rng(1).uniform(0, length, len(ages))
    for (starts, unfinished), (mean, share) in zip(
        film_end.READINGS, film_end.as_filmed(model, length), strict=True
    ):
        ended = ages < left[starts]
        seen = ages[ended] if unfinished == "dropped" else np.minimum(ages, left[starts])
        assert mean == pytest.approx(seen.mean(), abs=4 * stats.sem(seen))
        assert share == pytest.approx(1 - ended.mean(), abs=0.006)


def test_an_endless_film_changes_nothing_and_a_short_one_raises_the_ratio(slopes, tmp_path):
    inputs = {"means": MEANS, "life_tables": LIFE_TABLES}
    table = result(film_end, [tmp_path / "f.csv"], inputs, models=[PAPERS], film_end=1800)
    endless, cut = table[table.starts == "no end"], table[table.starts == "throughout"]
    assert list(endless.median_ratio) == pytest.approx(list(slopes.median_ratio), rel=2e-3)
    assert list(endless.model_slope) == pytest.approx(list(slopes.model_slope), rel=2e-3)
    # Lifetimes that are too short for the model call for faster hydrolysis.
    assert list(endless.matching_k_h > 4) == [True, False, True, True, True]
    assert cut.median_ratio_all_series.min() > 1.1 * endless.median_ratio_all_series.max()
    assert endless.lifetimes_past_film_end.sum() == 3
