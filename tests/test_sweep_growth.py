"""A sweep that grows works out only its new points, and anything that they rest on redoes them."""

import shutil
from collections import Counter
from pathlib import Path

import pytest

from projects import SWEEP_TABLE
from scripts.frames import read_table
from scripts.points import solve, survival
from scripts.scores import sweep as score_sweep
from sweeping import Swept

pytestmark = pytest.mark.usefixtures("in_scratch")

SWEEP = {"n_star": 2, "k_g": 24.375, "r": 0.008, "k_h": [6, 7], "count": 3000, "score": ["mine"]}
MINE = [{"name": "mine", "file": "mine.csv", "fit": False}]
LIFETIMES = "lifetime (s)\n" + "\n".join(str(40 + 17 * step) for step in range(40))


@pytest.fixture
def work(monkeypatch):
    """How often each stage is really done."""
    counts = Counter()

    def count(module, function, stage):
        original = getattr(module, function)

        def counted(*arguments):
            counts[stage] += 1
            return original(*arguments)

        monkeypatch.setattr(module, function, counted)

    count(survival, "run", "survival")
    count(solve, "solve", "solver")
    count(score_sweep, "score", "score")
    Path("mine.csv").write_text(LIFETIMES)
    return counts


def tables():
    return [Path(name).read_bytes() for name in ("points.csv", "scores.csv", "best.txt")]


@pytest.mark.parametrize(
    ("engine", "stages"),
    [("fast", ["survival", "solver", "score"]), ("solver", ["solver", "score"])],
)
def test_only_a_new_point_is_worked_out_and_the_bytes_are_a_fresh_runs(work, engine, stages):
    Swept(SWEEP | {"engine": engine}, datasets=MINE)
    work.clear()
    larger = SWEEP | {"engine": engine, "k_h": [6, 6.5, 7]}
    Swept(larger, datasets=MINE)
    assert work == dict.fromkeys(stages, 1)

    grown = tables()
    shutil.rmtree(".snakemake")
    Swept(larger, datasets=MINE)
    assert work == dict.fromkeys(stages, 4)
    assert tables() == grown


def test_other_data_or_another_way_to_read_them_redoes_the_scores_alone(work):
    seen = [Swept(SWEEP, datasets=MINE).scores.log_likelihood[0]]
    work.clear()
    Path("mine.csv").write_text(LIFETIMES.replace("\n40\n", "\n41\n"))
    seen.append(Swept(SWEEP, datasets=MINE).scores.log_likelihood[0])
    seen.append(Swept(SWEEP, datasets=[MINE[0] | {"min_age": 30}]).scores.log_likelihood[0])
    assert work == {"score": 4}
    assert len(set(seen)) == 3


def test_a_kept_answer_that_is_damaged_is_not_believed(work):
    best = Swept(SWEEP, datasets=MINE).scores.log_likelihood[0]
    before = tables()
    first, second = Path(".snakemake/mtcat.points").glob("*.json")
    first.write_text(first.read_text()[:100])
    second.write_text(second.read_text().replace('"log_likelihood": -', '"log_likelihood": '))
    assert Swept(SWEEP, datasets=MINE).scores.log_likelihood[0] == best
    assert tables() == before


def test_an_edit_to_the_scoring_code_or_the_solver_redoes_what_was_kept(swept, tmp_path):
    project = swept.copy(tmp_path / "project")
    project.configure(sweeps={"s": {"engine": "solver"}})
    target = "results/scores/sweeps/s.csv"

    def first_row(name):
        return read_table(project.folder / name).iloc[0]

    project.snakemake(target)
    score, mean = first_row(target).log_likelihood, first_row(SWEEP_TABLE).mean_lifetime_s
    project.edit("workflow/mtcat/scoring/score.py", "return likelihood(", "return 2 * likelihood(")
    project.edit("workflow/mtcat/solver/solution.py", ", mean.value,", ", 3 * mean.value,")
    project.snakemake(target)
    assert first_row(target).log_likelihood == pytest.approx(2 * score)
    assert first_row(SWEEP_TABLE).mean_lifetime_s == pytest.approx(3 * mean)
