"""The article of a run that has left the default config. long_article.py reads the default's."""

import math
import re

import pytest

from articles import NOTICE, changed, results_of, supported, text_of
from projects import AWKWARD_COLUMN, ROOT
from scripts.findings.content import FINDINGS, findings
from scripts.planning.article import in_article, in_further


@pytest.fixture(scope="module")
def text(built):
    return text_of(built)


@pytest.fixture(scope="module")
def results(built):
    return results_of(built)


def test_every_passage_has_its_checks_and_every_check_its_passage():
    source = "".join(path.read_text() for path in (ROOT / "workflow" / "supplement").glob("*.typ"))
    assert set(re.findall(r'finding\("(\w+)"', source)) == {f.__name__ for f in FINDINGS}


def test_without_results_no_passage_is_printed():
    assert supported({}) == set()


def test_the_verdicts_of_a_smaller_config(results):
    expected = {
        "eq16": "misprint",
        "quasi_25": "reproduced",
        "simulated_25": "differs",
        "simulated_5": "not testable",  # the tiny config has no such point
        "conclusion_simulated": "differs",
        "conclusion_n_star": "not testable",  # nor every n*
        "conclusion_drechsel": "not testable",
    }
    assert expected.items() <= dict(results["claims"].set_index("id").verdict).items()


def test_page_one_has_each_conclusion_with_this_runs_verdict(built, results):
    page = text_of(built, "-layout", "-l", "1")
    verdicts = re.findall("reproduced|in part|differs|not testable", page.partition("Verdict")[2])
    assert verdicts == list(results["claims"].query("headline").verdict)
    assert len(verdicts) == 11
    assert "A partial replication" in page
    assert NOTICE in page


def test_only_the_passages_that_this_run_bears_out_are_printed(text):
    assert "In Eq. 16 the last coefficient" in text
    assert "only one of five" not in text
    assert "Our values stand beside the published ones" in text


@pytest.mark.parametrize(
    "phrase", ["model-labelled", "language model", "after seeing the results, because", "never saw"]
)
def test_what_a_reader_must_be_told_is_said_once(text, phrase):
    assert text.replace("modellabelled", "model-labelled").count(phrase) == 1


@pytest.mark.parametrize("document", ["supplement.pdf", "further.pdf"])
def test_no_name_from_the_code_reaches_the_reader(built, document):
    names = (
        r"\buM\b|\b(?:gardner|cruz|table3|drechsel)_(?!life_table)\w+|\b[kn]_(?:g|h|star)\b|\bnan\b"
    )
    assert re.findall(names, text_of(built, document=document)) == []


def test_the_article_refers_to_a_further_table_by_the_number_that_it_has_there(built, text):
    (number,) = re.findall(r"Table (F\d+) shows what an average over any window", text)
    further = text_of(built, document="further.pdf")
    assert f"Table {number}. The range in which" in further
    for kind in ("Figure", "Table"):
        numbers = re.findall(
            rf"{kind} F(\d+)\. [A-Z]", text_of(built, "-raw", document="further.pdf")
        )
        assert set(map(int, numbers)) == set(range(1, len(set(numbers)) + 1))


def test_every_figure_and_table_is_in_one_of_the_two_documents(built):
    captions = [*built.results.glob("figures/figure_*.txt"), *built.results.glob("tables/*.txt")]
    made = [str(path.relative_to(built.folder)) for path in captions if path.suffixes == [".txt"]]
    shown = []
    for kind in ("figure", "table"):
        shown += in_article(kind, ["txt"]) + in_further(kind, ["txt"])
    assert sorted(shown) == sorted(made)


def test_a_users_dataset_and_sweep_are_shown_and_their_text_stays_text(text):
    own = text.partition("Datasets and sweeps added in this run")[2]
    assert "The measurements of dataset mine" in own
    assert AWKWARD_COLUMN in own
    assert "tiny" in own


@pytest.mark.parametrize(
    ("passage", "name", "where", "values"),
    [
        ("closed_forms", "claims", {"id": "eq16"}, {"verdict": "reproduced"}),
        ("gamma_constant", "analysis/gamma", {"k_h": 0.5}, {"ratio": 1.5}),
        ("approximations", "analysis/growth_curves", {"k_g": 25}, {"quasi_over_solver": math.nan}),
        ("load", "analysis/load", {"load_pN": {"from": 1}}, {"mean_lifetime_s": 1e4}),
        ("growing", "analysis/growing", {"age_s": 160}, {"mean_growing": 12}),
    ],
)
def test_a_passage_does_not_outlive_its_finding(results, passage, name, where, values):
    assert passage in supported(results) - supported(changed(results, name, where, **values))


def test_the_log_says_which_check_of_a_passage_failed(results, capsys):
    findings(changed(results, "analysis/gamma", {"k_h": 0.5}, ratio=1.5))
    reason = "gamma_constant gives way to its fallback: it assumes that Γ has k_h + r for k_h."
    assert reason in capsys.readouterr().out
