"""The tables of fits, from rows such as those of a comparison.csv."""

import pytest

from mtcat.project.job import Job
from scripts.frames import write_table
from scripts.tables import table_fits

SCORES = {"log_likelihood": -10, "delta_aic": 0, "p_value": 0.5, "warnings": ""}
FIT = {"law": "model", "n_star": 2, "initial_cap": 0, "r": 0.01, "k_h": 7}
FIT |= {"r_low": 0.005, "r_high": 0.02}


@pytest.fixture
def tabulated(tmp_path, monkeypatch):
    """The cells and the caption of a table of these datasets."""

    def of(**datasets):
        published, paths = [], [tmp_path / f"{name}.csv" for name in datasets]
        monkeypatch.setattr(table_fits, "publish", lambda job, rows, *text: published.extend(text))
        for path, rows in zip(paths, datasets.values(), strict=True):
            write_table(path, [{"dataset": path.stem} | SCORES | row for row in rows])
        table_fits.run(Job({"column": "12 uM"}, {"comparisons": paths}, [], "table_gardner_fits"))
        return published

    return of


def test_a_reader_meets_plain_names(tabulated):
    cells, caption = tabulated(gardner_no_k_h=[FIT], cruz_2019_05_02=[FIT], my_data=[FIT])
    names = ["Data", "Gardner, k_h = 0", "Cruz, 2019-05-02", "my_data"]
    assert [row[0] for row in cells] == names
    assert "lifetimes at 12 µM," in caption


def test_a_simple_law_is_shown_at_its_best_and_scaled(tabulated):
    names = ["damage_shared", "gamma", "damage", "gamma_shared", "gamma_scaled"]
    cells, _ = tabulated(x=[FIT, *({"law": name, "law_n": 3, "shares": "n"} for name in names)])
    shown = ["n* = 2", "damage, n = 3, pooled", "gamma, by group", "gamma, scaled"]
    assert [row[0] for row in cells[1:]] == shown


def test_each_group_has_a_line_for_its_separate_rate(tabulated):
    own = {"separate": "r", "sharing_p_value": 0.03}
    for group, r in (("7 uM", 0.01), ("drug [+]", 0.04)):
        own |= {f"r[{group}]": r, f"r[{group}]_low": r / 2, f"r[{group}]_high": 2 * r}
    cells, _ = tabulated(x=[FIT | own, FIT])
    assert [row[:3] for row in cells[1:]] == [
        ["n* = 2", "by group, p = 0.03", "7"],
        ["in 7 µM", "0.01 (0.005–0.02)", ""],
        ["in drug [+]", "0.04 (0.02–0.08)", ""],
        ["n* = 2", "0.01 (0.005–0.02)", "7"],
    ]
