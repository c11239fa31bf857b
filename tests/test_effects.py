"""Which factor changes what, and whether that exceeds the scatter between replicates."""

import csv
import json
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy import stats

from mtcat import Condition, InputError, Lifetimes, Model, describe, fit, read_groups, simulate
from mtcat.describing.hazard_effects import pooled_effects, replicated_effects
from mtcat.factors import levels_of
from mtcat.fitting.laws import LAWS, Law, gamma_curve
from mtcat.fitting.simple_laws import fit_law, law_intervals
from mtcat.replicates import Design, cells_of
from projects import ROOT, mtcat_here

FACTORIAL = ROOT / "tests" / "data" / "cases" / "factorial.csv"
THEIRS = json.loads((ROOT / "tests" / "reference" / "experiments.json").read_text())
MODEL = Model(n_star=2, k_g=24.375, r=0.008, k_h=7)
FIT = ["--n-star=2", "--k-g=24.375", "--r=0.008", "--free=k_h", "--no-plot"]
ARMS = levels_of("arm", [{"arm": "control"}, {"arm": "treated"}])


def test_the_lognormal_law_is_lifelines():
    data = read_groups(FACTORIAL, by="tubulin,MAP")[0].data
    ours, theirs = fit_law("lognormal", [data]), THEIRS["lognormal"]
    found = ours.estimates[0] | {"log_likelihood": ours.log_likelihood}
    assert found == pytest.approx(theirs, rel=1e-4)
    table = read_groups(ROOT / "data" / "gardner_life_table.csv", column="12 uM")[0].data
    assert fit_law("lognormal", [table]).aic == pytest.approx(3859.74, abs=0.005)


def test_one_row_gives_a_law_its_fit_intervals_help_and_place_in_the_ranking(monkeypatch):
    two_steps = Law("Two steps.", lambda ages, rate: gamma_curve(ages, rate, 2), ("rate",))
    monkeypatch.setitem(LAWS, "erlang", two_steps)
    data = simulate(MODEL, 400, seed=1)
    fitted = fit_law("erlang", [data])
    rate, (low, high) = fitted.estimates[0]["rate"], law_intervals(fitted, data)["rate"]
    assert rate == pytest.approx(2 / data.ages.mean(), rel=1e-4)
    assert np.log(high / low) == pytest.approx(2 * 1.96 / np.sqrt(2 * 400), rel=0.01)
    assert "Two steps." in mtcat_here("plan", "--help").stdout
    options = ["--column=12 uM", *FIT[:3], "--k-h=7", "--compare", "--no-plot"]
    assert (
        "\nerlang " in mtcat_here("fit", ROOT / "data" / "gardner_life_table.csv", *options).stdout
    )


def test_by_makes_the_groups_and_nothing_else_does():
    groups = read_groups(FACTORIAL, by=["MAP"])
    assert [(group.factors, group.warnings) for group in groups] == [
        ({"MAP (nM)": level}, ()) for level in ("0", "50")
    ]
    assert len(read_groups(FACTORIAL, by="replicate,MAP")) == 6
    exact = read_groups(FACTORIAL, no_guess=True, by="C", column="D", time_unit="s")
    assert [group.rows for group in exact] == [group.rows for group in groups]


def test_the_hazard_ratio_within_other_factors_is_lifelines():
    found = describe(FACTORIAL, effect="MAP")
    (effect,), theirs = found["effects"], THEIRS["cox"]
    assert (effect["factor"], effect["level"]) == ("MAP (nM)", "50")
    assert effect["ratio"] == pytest.approx(theirs["ratio"], rel=1e-3)
    assert effect["interval"] == pytest.approx(theirs["interval"], rel=1e-3)
    assert effect["p_value"] == pytest.approx(theirs["p"], rel=0.02)
    assert str(found).startswith("At MAP (nM) = 50, the hazard is 0.87")
    assert "p too small" in found["notes"][-1]
    assert "--replicate replicate" in found["notes"][-1]


def test_the_factorial_experiment_cannot_tell_r_from_k_h():
    options = ["--min-age=40", "--by=tubulin,MAP", "--n-star=2", "--free=r,k_h", "--no-plot"]
    printed = mtcat_here("fit", FACTORIAL, *options, "--separate=r:MAP").stdout
    effect, which = printed.splitlines()[:2]
    assert re.fullmatch(
        r"At MAP \(nM\) = 50, r is 1\.8\d \(1\.1\d to 3\.2\d\).*p = 0\.014\.", effect
    )
    assert which.startswith("These data cannot tell which rate changes: k_h in place of r")
    assert "log-likelihood: -6476.67" in printed
    assert "if k_h follows MAP (nM) instead: log-likelihood -6476.91" in printed
    assert printed.index("--replicate replicate") < printed.index("factorial.csv: 6 groups")


def test_a_ratios_interval_ends_where_the_likelihood_has_dropped():
    datasets = [simulate(MODEL.replace(k_h=k_h), 200, seed=k_h) for k_h in (7, 9, 8)]
    arms = [Condition(d, MODEL, factors={"dose": str(i)}) for i, d in enumerate(datasets)]
    result = fit(arms, "k_h", separate="k_h:dose")
    effect, rates = result.effects[0], list(result.estimates.values())
    assert effect.ratio == pytest.approx(rates[1] / rates[0])

    def height(ratio):
        """The best of a grid of the first level's rate. The third level has no bearing."""
        return max(
            fit(
                [Condition(d, MODEL.replace(k_h=k)) for d, k in zip(datasets, pair, strict=False)]
            ).log_likelihood
            for pair in ((k_h, k_h * ratio) for k_h in rates[0] * np.geomspace(0.85, 1.25, 25))
        )

    top = height(effect.ratio)
    assert [top - height(end) for end in effect.interval] == pytest.approx([1.92] * 2, abs=0.08)
    assert effect.p_value == pytest.approx(stats.chi2.sf(2 * (top - height(1)), 1), rel=0.15)


@pytest.mark.parametrize(("name", "labels"), [("nested", "abcdefgh"), ("paired", "abcdabcd")])
def test_with_equal_sizes_the_test_between_replicates_is_statsmodels(name, labels):
    arm = Lifetimes(np.ones(400), np.zeros(400))
    replicates = [np.repeat(list(own), 100) for own in (labels[:4], labels[4:])]
    design = Design(cells_of([arm, arm], replicates), ARMS)
    (ours,) = design.analyse(np.array(THEIRS["log_hazards"])).contrasts
    assert [ours.value, ours.error, ours.p_value] == pytest.approx(THEIRS[name], rel=1e-6)


def chambers(random, sizes, longer=1):
    """Gamma lifetimes, whose time scale scatters by 15% between the chambers."""
    scales = [np.repeat(np.exp(random.normal(0, 0.15, len(own))), own) for own in sizes]
    ages = [e * s * random.gamma(3, 120, len(s)) for e, s in zip((1, longer), scales, strict=True)]
    labels = [np.repeat([f"{i}.{n}" for n in range(len(own))], own) for i, own in enumerate(sizes)]
    return [Lifetimes.cut_at(own, 1800) for own in ages], labels


@pytest.mark.parametrize("sizes", [[(60, 60, 60)] * 2, [(15, 60, 120), (100, 20, 50, 30)]])
def test_scatter_is_no_effect_and_a_twofold_one_is_found(sizes):
    def share(test, count, longer=1):
        random = np.random.default_rng(0)
        experiments = (chambers(random, sizes, longer) for _ in range(count))
        return np.mean([test(*each).effects[0].p_value < 0.05 for each in experiments])

    def by_replicate(datasets, labels):
        return replicated_effects(ARMS, cells_of(datasets, labels))

    assert share(by_replicate, 400) <= 0.075
    assert share(by_replicate, 40, longer=2) > 0.8
    assert share(lambda datasets, _: pooled_effects(ARMS, datasets), 100) > 0.2


def written(folder, sizes, longer=1, names=("control", "treated")):
    datasets, labels = chambers(np.random.default_rng(3), sizes, longer)
    with (path := folder / "lab.csv").open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["condition", "chamber", "tubulin (uM)", "lifetime (s)"])
        for name, data, own in zip(names, datasets, labels, strict=True):
            writer.writerows([name, c, 12, age] for c, age in zip(own, data.ages, strict=True))
    return path


def test_describe_and_fit_agree_on_an_effect_between_replicates(tmp_path):
    path, common = written(tmp_path, [(60, 60, 60)] * 2, 2), ["--replicate=chamber", "--json"]
    described = json.loads(mtcat_here("describe", path, *common, "--no-plot").stdout)
    fitted = json.loads(mtcat_here("fit", path, *FIT, "--separate=k_h:condition", *common).stdout)
    (hazard,), (rate,) = described["effects"], fitted["effects"]
    assert rate["ratio"] == pytest.approx(np.divide(*list(fitted["estimates"].values())[::-1]))
    assert rate["interval"][0] < rate["ratio"] < rate["interval"][1] < 1
    assert 0.3 < rate["p_value"] / hazard["p_value"] < 3
    assert fitted["sharing_tests"]["k_h"]["p_value"] == pytest.approx(rate["p_value"], rel=0.05)
    assert (described["log_rank_p"], described["groups"][1]["hazard_ratio"]) == (
        None,
        hazard["ratio"],
    )
    assert len(described["groups"][0]["replicates"]) == 3


@pytest.mark.parametrize(
    "command", [["describe", "--no-plot"], ["fit", *FIT, "--separate=k_h:condition"]]
)
def test_too_few_replicates_get_a_statement_and_no_p(tmp_path, command):
    words = [command[0], written(tmp_path, [(40,), (40, 40)]), *command[1:], "--replicate=chamber"]
    record = json.loads(mtcat_here(*words, "--json").stdout)
    assert [record["effects"][0][key] for key in ("p_value", "interval")] == [None, None]
    assert "too few replicates" in mtcat_here(*words).stdout


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--effect=salt", "no one factor 'salt'"),
        ("--by=salt", "no column 'salt' for --by"),
        ("--by=condition,tubulin --effect=tubulin", "only one level"),
        ("--replicate=chamber --effect=condition", "cannot be told from the replicate"),
        ("--replicate=chamber --by=chamber", "cannot be told from the replicate"),
        ("--by=condition,chamber --effect=condition", "cannot be told from the other factors"),
        ("--csv=lab.csv", "the file that is read"),
    ],
)
def test_senseless_questions_are_refused(tmp_path, options, message):
    path = written(tmp_path, [(30,), (30,)])
    before = path.read_bytes()
    done = mtcat_here("describe", "lab.csv", *options.split(), cwd=tmp_path, status=2)
    assert message in done.stderr
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], before)


def test_a_level_without_catastrophes_is_not_tested_and_labels_stay_text(tmp_path):
    rows = [
        f"{arm},{own},{age},{int(arm == 'b')}"
        for arm, labels in (("a", ("1.1", "1.10")), ("b", ("2", "3")))
        for own in labels
        for age in range(100, 900, 90)
    ]
    (path := tmp_path / "lab.csv").write_text(
        "\n".join(["group,chamber,lifetime (s),censored", *rows])
    )
    found = describe(path, replicate="chamber")
    assert [own["replicate"] for own in found["groups"][0]["replicates"]] == ["1.1", "1.10"]
    assert found["effects"][0]["p_value"] is None


def test_a_separate_rate_needs_a_factor_that_the_conditions_have():
    with pytest.raises(InputError, match="no one factor 'MAP'"):
        fit([Condition(simulate(MODEL, 20, seed=1), MODEL)] * 2, "r", separate="r:MAP")


@pytest.mark.parametrize("command", [["describe"], ["fit", *FIT[:-1], "--separate=k_h:condition"]])
def test_a_label_stays_text_in_svg_and_csv(tmp_path, command):
    path = written(tmp_path, [(20, 20), (20, 20)], names=("=1+1", "<b>$x$"))
    files = ["--plot=page.svg", "--csv=numbers.csv", "--curves=curves.csv", "--replicate=chamber"]
    mtcat_here(command[0], path, *command[1:], *files, cwd=tmp_path)
    words = "".join(ElementTree.parse(tmp_path / "page.svg").getroot().itertext())
    assert "<b>$x$" in "".join(words.split())
    with (tmp_path / "numbers.csv").open(encoding="utf-8-sig") as file:
        (effect,) = (row for row in csv.DictReader(file) if row["kind"] == "effect")
    assert (effect["first_level"], effect["level"]) == ("'=1+1", "<b>$x$")
    with (tmp_path / "curves.csv").open(encoding="utf-8-sig") as file:
        first = next(csv.DictReader(file))
    assert (first["group"], float(first["value"])) == ("'=1+1", pytest.approx(39 / 40))
