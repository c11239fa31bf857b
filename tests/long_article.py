"""The default article, for which the text was written. This builds results/ if it is not current.

./reproduce test -n0 tests/long_article.py
"""

import math
import re
from contextlib import suppress
from unittest.mock import Mock

import pytest

from articles import NOTICE, changed, results_of, supported, text_of
from projects import ROOT, Project
from scripts.findings.content import FINDINGS, findings
from scripts.findings.evidence import Evidence, UnsupportedError
from scripts.frames import read_table
from scripts.result_files import selected
from test_claims import CONCLUSIONS

REPRODUCTION = "docs/reproduction.md"


@pytest.fixture(scope="module")
def project():
    project = Project(ROOT)
    project.mtcat("run")
    return project


@pytest.fixture(scope="module")
def results(project):
    return results_of(project)


def test_the_conclusions_have_the_documented_verdicts(results):
    found = dict(results["claims"].query("headline").set_index("id").verdict)
    assert found == CONCLUSIONS
    lines = (ROOT / "docs" / "reproduction.md").read_text().splitlines()
    table = [line.split(" | ")[1] for line in lines if line.startswith("| ")]
    assert table[1:12] == list(found.values())


def test_the_fits_that_the_quick_tests_use_are_still_the_best(results):
    for stored in read_table(ROOT / "tests" / "data" / "gardner_fits.csv").to_dict("records"):
        where = {name: stored[name] for name in ("n_star", "initial_cap", "free")}
        fit = selected(results["fits/gardner/comparison"], where)
        assert fit.aic.item() == pytest.approx(stored["aic"], abs=1)


def test_every_written_passage_is_printed(project, results):
    assert supported(results) == {finding.__name__ for finding in FINDINGS} - {"drechsel"}
    text = text_of(project)
    assert NOTICE not in text
    assert "Catastrophe takes the loss" in text_of(project, "-l", "1")  # page one is one page
    assert "they have reached 77% and 52% of their plateaus" in text


def test_the_article_has_at_most_13_pages(project):
    assert text_of(project, "-f", "1", "-l", "13") == text_of(project)


@pytest.mark.parametrize(
    ("page", "passage", "sentence"),
    [
        ("README.md", "net_fit", "leaves {unhydrolysed} of"),
        ("README.md", "washout_measured", "delay, {measured} s, is shorter"),
        (
            REPRODUCTION,
            "likeness",
            "{shapes} apart in log-likelihood. At 300 s they are at {two} and {three}",
        ),
        (REPRODUCTION, "net_fit", "rejects it ({p}), and it leaves {unhydrolysed}"),
        (REPRODUCTION, "net_fit", "it is {joint_gap} behind a gamma law"),
        (REPRODUCTION, "washout_tests_the_start", "within {gap} of `net`"),
        (REPRODUCTION, "several_steps", "of {one}, level with the {two} of"),
        (REPRODUCTION, "recordings", "shapes are {first_shape} and {second_shape}"),
        (REPRODUCTION, "washout_law", "from {n_stars}, the simulated quartiles are within {worst}"),
        (REPRODUCTION, "washout_measured", "{measured} s needs a mean T of about {needed} s"),
        (REPRODUCTION, "washout_measured", "give about {remaining} s"),
    ],
)
def test_the_docs_quote_the_numbers_that_the_build_found(results, page, passage, sentence):
    text = " ".join((ROOT / page).read_text(encoding="utf-8").split())
    assert sentence.format(**findings(results)[passage]) in text


@pytest.mark.parametrize(
    ("passage", "name", "where", "values"),
    [
        ("what_holds", "claims", {"id": "simulated_20"}, {"verdict": "reproduced"}),
        ("window_bounds", "analysis/window_bounds", {"initial_cap": 50}, {"verdict": "possible"}),
        ("plateaus", "points/growth", {"k_g": 5}, {"z_window": 9}),
        ("rivals", "fits/gardner/comparison", {"law": "damage"}, {"aic": 4000}),
        ("gardner_r_free", "fits/gardner/comparison", {"free": "r"}, {"p_value": 0.5}),
        ("measured_means", "analysis/measured_slopes", {}, {"measured_slope": -2}),
        ("neighbours", "analysis/neighbours_scan", {"adjacent": True}, {"log_likelihood": -1900}),
        ("measured_means", "analysis/measured_growth_otherwise", {"n_star": 2}, {"ratio": 1}),
        ("ageing_shapes", "analysis/ageing_shapes", {"initial_cap": 200}, {"young_over_steady": 1}),
        ("nearest_reading", "analysis/sensitivity", {"initial_cap": 50}, {"value": 1}),
        ("conversion_matters", "analysis/conversion", {}, {"never_share": 0.5}),
        ("washout_measured", "analysis/washout_law", {}, {"mean_delay_s": 7.3}),
        ("washout_law", "analysis/washout_law", {"n_star": 2}, {"upper_quartile_ratio": 1.3}),
        ("washout_law_fails", "analysis/washout_law", {}, {"median_ratio": 1}),
        ("net_fit", "analysis/conversion", {}, {"p_value": 0.5}),
        ("net_fit", "analysis/net_all_concentrations", {"law": "gamma"}, {"aic": 1e5}),
        ("several_steps", "analysis/n_star", {"rescue_cap": 10}, {"log_likelihood": -2000}),
        ("n_star_moves", "analysis/n_star", {"case": "net, rescue", "n_star": 3}, {"aic": 0}),
        ("recordings", "analysis/recordings", {"oldest_s": 800}, {"p_value": 0.3}),
        ("recordings", "gardner_clocks", {"part": "other"}, {"on_clock": 25}),
    ],
)
def test_a_passage_does_not_outlive_its_finding(results, passage, name, where, values):
    assert passage not in supported(changed(results, name, where, **values))


@pytest.mark.parametrize("finding", FINDINGS)
def test_a_column_of_nan_is_never_quoted_and_stops_no_build(results, finding):
    watched = Mock(wraps=results)
    with suppress(UnsupportedError):
        finding(Evidence(watched))
    for name in {call.args[0] for call in watched.get.call_args_list} & set(results):
        for column in results[name].select_dtypes(float):
            with suppress(UnsupportedError):
                numbers = finding(Evidence(changed(results, name, {}, **{column: math.nan})))
                assert not re.search("nan|–", " ".join(numbers.values()))
