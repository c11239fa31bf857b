"""The verdicts at the paper's parameters, and that other results would change them."""

import math

import pandas as pd
import pytest

from articles import changed
from mtcat import InputError, Model, simulate
from mtcat.analysis.steady_state import find_plateau
from mtcat.analysis.survival import bin_lifetimes
from mtcat.fitting.fit import fit
from mtcat.fitting.request import Condition
from mtcat.model import PARAMETERS
from mtcat.project.job import Job, plain_settings
from mtcat.readers.dataset import read
from mtcat.solver import curves
from projects import ROOT
from scripts import claims
from scripts.claims_file import read_claims, read_conclusions
from scripts.frames import read_table, write_table
from scripts.paper.ageing import ageing_shapes, likeness
from scripts.paper.ageing.r_dependence import tuned_r
from scripts.paper.growth import growth_curves, local_slope
from scripts.paper.protofilament import closed_forms, protofilament

CLAIMS = ROOT / "data" / "claims.yaml"
SINGLE, HEADLINE = read_claims(CLAIMS), read_conclusions(CLAIMS)
FIGURE_4 = [
    Model(n_star=n_star, k_g=24.375, r=r, k_h=7, initial_cap=cap)
    for cap in (0, 3)
    for n_star, r in ((1, 0.004), (2, 0.008), (3, 0.013))
]
FIGURES_5_AND_6 = [Model(n_star=n, k_g=k, r=0.007, k_h=4) for n in (2, 3) for k in (5, 26.78)]
BEST_FITS = [
    ("r", FIGURE_4[0].replace(r=0.00068)),
    ("r", FIGURE_4[1].replace(r=0.0074)),
    ("r+rescue", FIGURE_4[0].replace(r=0.0017, rescue=0.0023, rescue_cap=10)),
]
CONCLUSIONS = {
    "conclusion_inverse_growth": "reproduced",
    "conclusion_rescue": "reproduced",
    "conclusion_closed_forms": "reproduced",
    "conclusion_gamma": "in part",
    "conclusion_related_models": "reproduced",
    "conclusion_ageing": "in part",
    "conclusion_alike": "in part",
    "conclusion_simulated": "differs",
    "conclusion_too_high": "reproduced",
    "conclusion_drechsel": "not testable",
    "conclusion_n_star": "in part",
}


def log_likelihood(model):
    data = read(ROOT / "data" / "gardner_life_table.csv", column="12 uM").ages()
    return fit(Condition(data, model)).log_likelihood


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """What the conclusions rest on, computed without Snakemake."""
    folder, analyses = tmp_path_factory.mktemp("claims"), {}

    def make(script, names, inputs=None, **settings):
        """`names` has each output's file, by the name that its rule gives it."""
        named = {name: folder / f"{file}.csv" for name, file in names.items()}
        paths = list(named.values())
        script.run(Job(plain_settings(settings), inputs or {}, paths, named_outputs=named))
        analyses.update({f"analysis/{path.stem}": read_table(path) for path in paths})

    def simulated(k_g):
        model = Model(n_star=3, k_g=k_g, r=0.007, k_h=4)
        lifetimes = simulate(model, 50_000, seed=1)
        plateau = find_plateau(bin_lifetimes(lambda: [lifetimes]))
        return model.as_dict() | {"plateau_hazard": plateau.hazard, "plateau_error": plateau.error}

    rates = [{"r": 0.1, "k_h": 0.5}, {"r": 0.007, "k_h": 4}]
    table_4 = {"published_r": [ROOT / "data" / "published_table4.csv"]}
    figure_3 = rates[0] | {"rescue": 0.01, "k_g": [12, 25, 50, 100], "slope_from": 10}
    make(closed_forms, {"gaps": "closed_forms"})
    names = {"figure_3": "protofilament", "first_order": "perturbation", "gamma": "gamma"}
    make(protofilament, names, figure_3=figure_3, rates=rates, rescue=0.001)
    names = {"ageing": "ageing_shapes", "growth": "unused"}
    make(ageing_shapes, names, ageing=FIGURE_4, growth=FIGURE_4[:1])
    gardner = {"path": str(ROOT / "data" / "gardner_life_table.csv"), "column": "12 uM"}
    make(likeness, {"scores": "likeness"}, source=gardner, models=FIGURE_4)
    make(growth_curves, {"curves": "growth_curves"}, table_4, models=FIGURES_5_AND_6)
    lowest, *_, highest = sorted({model.k_g for model in FIGURES_5_AND_6})
    slowest = [model for model in FIGURES_5_AND_6 if model.k_g == lowest]
    make(local_slope, {"slopes": "local_slope"}, models=slowest, highest_k_g=highest)
    return analyses | {
        "points/growth": pd.DataFrame(simulated(k_g) for k_g in (5, 10, 15, 20, 25)),
        "analysis/n_star": pd.DataFrame(
            {
                "data": "12 uM",
                "free": free,
                "aic": 2 * len(free.split("+")) - 2 * log_likelihood(model),
            }
            | model.as_dict()
            for free, model in BEST_FITS
        ),
        "fits/gardner/comparison": read_table(ROOT / "tests" / "data" / "gardner_fits.csv"),
    }


def verdicts(results):
    rows = [claims.judge(claim, results) for claim in SINGLE]
    rows += [claims.conclude(conclusion, rows) for conclusion in HEADLINE]
    return {row["id"]: row["verdict"] for row in rows}


def test_the_stored_fits_are_still_the_models(results):
    for row in results["fits/gardner/comparison"].to_dict("records"):
        model = Model(**{name: row[name] for name in PARAMETERS})
        assert log_likelihood(model) == pytest.approx(row["log_likelihood"], abs=0.3)


def test_a_run_marks_and_prints_the_eleven_conclusions(results, tmp_path):
    files = [tmp_path / "results" / f"{name}.csv" for name in results]
    for path, rows in zip(files, results.values(), strict=True):
        path.parent.mkdir(parents=True, exist_ok=True)
        write_table(path, rows)
    outputs = [tmp_path / "claims.csv", tmp_path / "claims.txt"]
    claims.run(Job({}, {"claims": [CLAIMS], "results": files}, outputs))
    rows = read_table(outputs[0]).to_dict("records")
    assert [(row["id"], row["verdict"]) for row in rows if row["headline"]] == [
        *CONCLUSIONS.items()
    ]
    assert len({row["id"] for row in rows}) == len(rows)
    summary = outputs[1].read_text().splitlines()
    assert len(summary) < 8
    assert summary[-1] == "  Not testable: Drechsel's data favour n* = 2"
    assert str(len(rows)) not in "".join(summary)


def test_single_claims(results):
    expected = {
        "eq16": "misprint",
        "eq12_rescue": "misprint",
        "gamma_2r2": "reproduced",
        "gamma_2khr": "in part",
        "plateau_3": "reproduced",
        "saturation": "in part",
        "alike_2_3": "in part",
        "n_star_1_any_rescue": "in part",
        "simulated_15": "reproduced",
        "simulated_25": "differs",
        "n_star_1_rejected": "reproduced",
        "drechsel_r": "not testable",
    }
    assert expected.items() <= verdicts(results).items()


@pytest.mark.parametrize(
    ("conclusion", "name", "where", "values", "verdict"),
    [
        ("inverse_growth", "analysis/protofilament", {"rescue": 0}, {"slope": -2}, "differs"),
        ("rescue", "analysis/closed_forms", {"form": "rescue_factor"}, {"worst_gap": 1}, "differs"),
        ("closed_forms", "analysis/closed_forms", {"form": "eq44"}, {"worst_gap": 1}, "differs"),
        ("related_models", "analysis/closed_forms", {"form": "eq29"}, {"worst_gap": 1}, "differs"),
        ("gamma", "analysis/gamma", {"r": 0.1}, {"ratio": 1}, "reproduced"),
        ("gamma", "analysis/gamma", {"k_h": 4}, {"ratio": 2}, "differs"),
        ("ageing", "fits/gardner/comparison", {"n_star": 1}, {"aic": 3000}, "differs"),
        ("alike", "analysis/likeness", {"n_star": 3}, {"shape_log_likelihood": -3000}, "differs"),
        ("too_high", "analysis/growth_curves", {"k_g": 5}, {"quasi_over_solver": 0.9}, "differs"),
        ("n_star", "fits/gardner/comparison", {"n_star": 4}, {"aic": 3000}, "differs"),
        (
            "n_star",
            "fits/gardner/comparison",
            {"n_star": 2},
            {"aic": 0, "p_value": 1},
            "reproduced",
        ),
    ],
)
def test_another_result_changes_a_conclusion(results, conclusion, name, where, values, verdict):
    conclusion = f"conclusion_{conclusion}"
    found = verdicts(changed(results, name, where, **values))[conclusion]
    assert found == verdict != CONCLUSIONS[conclusion]


def test_the_papers_own_numbers_would_be_reproduced(results):
    for row in read_table(ROOT / "data" / "published_table3.csv").to_dict("records"):
        where = {"k_g": row["k_g"]}
        results = changed(results, "points/growth", where, plateau_hazard=row["simulated"])
    for n_star in (2, 3):
        results = changed(results, "analysis/local_slope", {"n_star": n_star}, slope=-n_star)
    results = changed(results, "analysis/ageing_shapes", {}, at_300_s_over_steady=0.95)
    results = changed(results, "analysis/likeness", {}, shape_log_likelihood=-1925)
    found = verdicts(results)
    assert found["conclusion_simulated"] == found["conclusion_alike"] == "reproduced"


@pytest.mark.parametrize("bad", [math.nan, math.inf])
@pytest.mark.parametrize(
    ("claim", "name", "where", "column"),
    [
        ("conclusion_closed_forms", "analysis/closed_forms", {"form": "eq10"}, "worst_gap"),
        ("eq16", "analysis/closed_forms", {"form": "eq16_corrected"}, "worst_gap"),
        ("rescue_absent", "analysis/closed_forms", {"form": "rescue_absent"}, "worst_gap"),
        ("simulated_25", "points/growth", {"k_g": 25}, "plateau_error"),
        ("gamma_r2", "analysis/gamma", {"r": 0.1}, "ratio"),
    ],
)
def test_no_verdict_rests_on_a_number_that_is_not_one(results, claim, name, where, column, bad):
    assert verdicts(changed(results, name, where, **{column: bad}))[claim] == "not testable"


def test_one_missing_row_among_many_is_not_passed_over(results):
    results = changed(results, "analysis/growth_curves", {"k_g": 5}, quasi_over_solver=math.nan)
    results = changed(results, "fits/gardner/comparison", {"n_star": 5}, aic=math.nan)
    found = verdicts(results)
    assert found["conclusion_too_high"] == found["conclusion_n_star"] == "not testable"


def test_a_value_is_not_confirmed_by_the_width_of_its_error(results):
    vague = changed(results, "points/growth", {"k_g": 25}, plateau_error=1.0)
    assert verdicts(vague)["simulated_25"] == "not testable"


def test_a_conclusion_that_rests_on_no_claim_is_refused(tmp_path):
    path = tmp_path / "claims.yaml"
    path.write_text(CLAIMS.read_text().replace("[antal, ", "[anton, "))
    with pytest.raises(InputError, match="conclusion_related_models must rest on"):
        read_conclusions(path)


def test_a_shape_does_not_rest_on_a_solver_miss(monkeypatch):
    def missing_late_ages(model, ages, tolerance):
        hazard, alive = curves.hazard_and_survival(model, ages, tolerance)
        hazard[(ages > 1000) & (ages < 1100)] = math.nan
        return hazard, alive

    monkeypatch.setattr(ageing_shapes, "hazard_and_survival", missing_late_ages)
    shape = ageing_shapes.shape(FIGURE_4[1])
    assert math.isnan(shape["settled_s"])
    assert shape["at_300_s_over_steady"] == pytest.approx(0.77, abs=0.01)


def test_a_model_with_no_long_time_hazard_has_no_shape():
    assert math.isnan(ageing_shapes.shape(FIGURE_4[1].replace(rescue=0))["young_over_steady"])


def test_the_tuned_r_gives_the_same_hazard_without_k_h():
    model = FIGURES_5_AND_6[1]
    with_k_h, without = curves.frequencies([model, model.replace(k_h=0, r=tuned_r(model))])
    assert without == pytest.approx(with_k_h, rel=1e-3)
