import json
import os
import pty
import signal
import subprocess

import numpy as np
import pandas as pd
import pytest

from mtcat import Model, simulate
from projects import MTCAT, ROOT, environment, mtcat

MODEL = ["--n-star", 3, "--k-g", 25, "--r", 0.007, "--k-h", 4]
GARDNER = [ROOT / "data" / "gardner_life_table.csv", "--n-star", 2, "--k-h", 7]


def test_simulate_writes_the_librarys_lifetimes(tmp_path):
    out = tmp_path / "out.csv"
    mtcat("simulate", *MODEL, "--count", 500, "--seed", 3, "--max-age", 900, "--out", out)
    table = pd.read_csv(out)
    expected = simulate(Model(n_star=3, k_g=25, r=0.007, k_h=4), 500, seed=3, max_age=900)
    assert list(table) == ["lifetime_s", "censored"]
    np.testing.assert_allclose(table.lifetime_s, expected.ages, rtol=1e-14)
    np.testing.assert_array_equal(table.censored, expected.censored)


def test_the_spelling_of_a_number_does_not_count():
    respelt = ["--n-star=3.0", "--k-g=2.5e1", "--r=7e-3", "--k-h=4.0", "--count=1e3"]
    assert mtcat("simulate", *respelt).stdout == mtcat("simulate", *MODEL, "--count=1000").stdout


def test_threads_that_start_together_give_the_same_numbers():
    options = [*MODEL, "--engine=direct", "--count=400"]
    assert mtcat("simulate", *options, "--threads=4").stdout == mtcat("simulate", *options).stdout


def test_a_long_run_shows_progress_and_stops_on_ctrl_c(tmp_path):
    out = tmp_path / "out.csv"
    out.write_text("kept")
    ours, terminal = pty.openpty()
    command = [
        *MTCAT,
        "simulate",
        *map(str, MODEL),
        "--engine=direct",
        "--count=1000000",
        f"--out={out}",
    ]
    sized = environment() | {"TQDM_NCOLS": "80", "TQDM_NROWS": "24"}
    with subprocess.Popen(command, env=sized, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while b"lifetimes" not in shown:
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
    os.close(ours)
    assert process.returncode == 130
    assert [path.read_text() for path in tmp_path.iterdir()] == ["kept"]


def test_solve_and_protofilament():
    solved = json.loads(mtcat("solve", *MODEL, "--ages", "400,1600", "--json").stdout)
    assert solved["survival"] == pytest.approx([0.906, 0.24532], abs=3e-5)
    assert len(solved["hazard"]) == 2
    assert solved["steady_hazard"] == pytest.approx(0.00130436, rel=1e-5)
    one = json.loads(mtcat("protofilament", *MODEL[2:], "--json").stdout)
    assert one == {"catastrophe_frequency": pytest.approx(0.002922626)}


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
    printed = mtcat("fit", "two.csv", *GARDNER[1:], *columns, *options, cwd=tmp_path).stdout
    assert "observations:   600" in printed
    ranking = [line[:12].strip() for line in printed.partition("AIC - best")[2].splitlines()[1:-1]]
    assert ranking[0] == "n* = 2"
    assert len(ranking) == 7
    assert (tmp_path / "fit.png").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["simulate", *MODEL, "--n-star", 14, "--out", "out.csv"], "n_star must"),
        (["simulate", *MODEL, "--count", 0, "--out", "out.csv"], "count must"),
        (["simulate", *MODEL, "--count", 2.5, "--out", "out.csv"], "not a whole number"),
        (["simulate", *MODEL, "--inspection", "--out", "out.csv"], "direct engine"),
        (["simulate", *MODEL, "--out", "."], "--out"),
        (["simulate", *MODEL, "--out", "out.csv/x.csv"], "cannot be written"),
        (["solve", *MODEL, "--ages", "1;2"], "--ages"),
        (["protofilament", "--k-g", -1, "--r", 1, "--k-h", 1], "k_g must"),
        (["fit", "absent.csv", *MODEL], "absent.csv"),
        (["fit", *GARDNER, "--k-g", 25, "--free", "r"], "--column"),
        (["fit", *GARDNER, "--column", "12 uM", "--free", "r"], "--k-g"),
        (["verify", "out.csv"], "zip"),
        (["run"], "mtcat init"),
        (["init", "out.csv"], "nothing was written"),
    ],
)
def test_bad_input(tmp_path, arguments, message):
    (tmp_path / "out.csv").write_text("kept")
    done = mtcat(*arguments, cwd=tmp_path, status=2)
    assert message in done.stderr
    assert "Traceback" not in done.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["kept"]


def test_init_overwrites_nothing(tmp_path):
    (tmp_path / "README.md").write_text("kept")
    assert "README.md already exists" in mtcat("init", tmp_path, status=2).stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["kept"]
