import json
import re

import pandas as pd
import pytest

from mtcat import Model, simulate
from projects import ROOT, mtcat, mtcat_here

GARDNER = [ROOT / "data" / "gardner_life_table.csv", "--n-star", 2, "--k-h", 7]
TWELVE = [*GARDNER, "--column", "12 uM", "--k-g", 24.375, "--free", "r"]


def test_fit_draws_a_plot_and_overwrites_nothing(tmp_path):
    earlier = tmp_path / "gardner_life_table_fit.pdf"
    earlier.write_text("kept")
    done = mtcat(
        "fit", *GARDNER, "--k-g=24.375", "--column=12 µM", "--free=r", "--json", cwd=tmp_path
    )
    result = json.loads(done.stdout)
    assert result["observations"] == 692
    assert result["intervals"]["r"] == pytest.approx([0.0054, 0.0107], rel=0.01)
    assert (tmp_path / result["plot"]).read_bytes().startswith(b"%PDF")
    assert earlier.read_text() == "kept"


def test_a_joint_comparison_with_awkward_names(tmp_path):
    names = [r"$\bad{$ _a", "=1+1"]
    model = Model(n_star=2, k_g=25, r=0.008, k_h=7)
    ages = [simulate(model.replace(k_g=k_g), 300, seed=1).ages for k_g in (25, 40)]
    pd.DataFrame(dict(zip(names, ages, strict=True))).to_csv(tmp_path / "two.csv")
    columns = [f"--column={name}" for name in names]
    options = ["--k-g-each=25,40", "--free=r", "--compare", "--plot=fit.png"]
    printed = mtcat_here("fit", "two.csv", *GARDNER[1:], *columns, *options, cwd=tmp_path).stdout
    assert "observations:   600" in printed
    ranking = printed.partition("AIC - best")[2].partition("\nThe AIC")[0].splitlines()[1:]
    assert next(line for line in ranking if line.startswith("n*")).startswith("n* = 2")
    assert len(ranking) == 5 + 14
    assert all("groups share" in line for line in ranking)
    assert (tmp_path / "fit.png").exists()


def test_a_comparison_prints_the_laws_estimates():
    printed = mtcat_here(
        "fit", *GARDNER, "--k-g=24.375", "--column=12 uM", "--r=0.008", "--compare", "--no-plot"
    ).stdout
    assert re.search(r"damage, n = 3 +-1913\.8\d +0\.0 .* rate 0\.00066", printed)
    assert re.search(r"gamma +-1913\.\d+ .* rate 0\.0076\d+, shape 2\.8", printed)


def test_separate_rates_are_printed_with_their_test(tmp_path):
    groups = ["--column=7 uM", "--column=14 uM", "--k-g=24.375", "--free=k_h", "--r=0.008"]
    printed = mtcat_here("fit", *GARDNER, *groups, "--separate=k-h", cwd=tmp_path).stdout
    assert re.search(r"k_h\[7 uM\] = .* 95% interval.*\nk_h\[14 uM\] = ", printed)
    assert re.search(r"test of sharing k_h: .* degrees of freedom 1, .*the groups differ", printed)
    assert len(list(tmp_path.glob("*.pdf"))) == 1


def fitted(folder, table, *options):
    pd.DataFrame(table).to_csv(folder / "data.csv", index=False)
    model = ["--n-star=2", "--r=0.008", "--k-h=7", "--json", "--no-plot"]
    done = mtcat_here("fit", "data.csv", *model, *options, cwd=folder)
    return json.loads(done.stdout), done.stderr


def test_k_g_comes_from_the_files_velocities_unless_it_is_given(tmp_path):
    table = {"lifetime (s)": [200, 350, 410, 620], "growth velocity (nm/s)": [14, 16, 13, 17]}
    result, _ = fitted(tmp_path, table)
    assert result["models"][0]["k_g"] == pytest.approx(24.375)
    assert "from the file" in result["read"][0]["notes"][-1]
    assert fitted(tmp_path, table, "--k-g=30")[0]["models"][0]["k_g"] == 30


def test_mean_lifetimes_are_fitted_as_such_unless_told_otherwise(tmp_path):
    table = {"growth velocity (nm/s)": [10, 15, 20], "mean lifetime (s)": [280, 400, 510]}
    assert fitted(tmp_path, table)[0]["frequency"] == "inverse_mean"
    result, warnings = fitted(tmp_path, table, "--frequency=steady_hazard")
    assert result["frequency"] == "steady_hazard"
    assert "points measure inverse_mean" in warnings


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.csv", *GARDNER[1:], "--k-g", 25, "--free", "r"], "absent.csv"),
        ([*GARDNER, "--k-g", 25, "--free", "r"], "--column"),
        ([*GARDNER, "--column", "12 uM", "--free", "r"], "--k-g"),
        ([*TWELVE, "--adjacent"], "a fit cannot handle a model with adjacent"),
        ([*TWELVE, "--switch-age", 100], "a fit cannot handle a model with switch_age"),
        ([*TWELVE, "--separate", "r"], "two or more groups"),
    ],
)
def test_bad_input(tmp_path, arguments, message):
    done = mtcat_here("fit", *arguments, cwd=tmp_path, status=2)
    assert message in done.stderr
    assert "Traceback" not in done.stderr
    assert not list(tmp_path.iterdir())
