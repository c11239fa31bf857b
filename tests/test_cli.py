import json
import os
import pty
import signal
import subprocess

import numpy as np
import pandas as pd
import pytest

from mtcat import Model, simulate
from projects import MTCAT, environment, mtcat, mtcat_here

MODEL = ["--n-star", 3, "--k-g", 25, "--r", 0.007, "--k-h", 4]


def test_simulate_writes_the_librarys_lifetimes(tmp_path):
    out = tmp_path / "out.csv"
    mtcat_here("simulate", *MODEL, "--count", 500, "--seed", 3, "--max-age", 900, "--out", out)
    table = pd.read_csv(out)
    expected = simulate(Model(n_star=3, k_g=25, r=0.007, k_h=4), 500, seed=3, max_age=900)
    assert list(table) == ["lifetime_s", "censored"]
    np.testing.assert_allclose(table.lifetime_s, expected.ages, rtol=1e-14)
    np.testing.assert_array_equal(table.censored, expected.censored)


def test_the_spelling_of_a_number_does_not_count():
    respelt = ["--n-star=3.0", "--k-g=2.5e1", "--r=7e-3", "--k-h=4.0", "--count=1e3"]
    assert (
        mtcat_here("simulate", *respelt).stdout
        == mtcat_here("simulate", *MODEL, "--count=1000").stdout
    )


def test_threads_that_start_together_give_the_same_numbers():
    options = [*MODEL, "--engine=direct", "--count=400"]
    assert (
        mtcat("simulate", *options, "--threads=4").stdout == mtcat_here("simulate", *options).stdout
    )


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
    solved = json.loads(mtcat_here("solve", *MODEL, "--ages", "400,1600", "--json").stdout)
    assert solved["survival"] == pytest.approx([0.906, 0.24532], abs=3e-5)
    assert len(solved["hazard"]) == 2
    assert solved["steady_hazard"] == pytest.approx(0.00130436, rel=1e-5)
    one = json.loads(mtcat_here("protofilament", *MODEL[2:], "--json").stdout)
    assert one == {"catastrophe_frequency": pytest.approx(0.002922626)}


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
        (["verify", "out.csv"], "zip"),
        (["run"], "mtcat init"),
        (["init", "out.csv"], "nothing was written"),
    ],
)
def test_bad_input(tmp_path, arguments, message):
    (tmp_path / "out.csv").write_text("kept")
    done = mtcat_here(*arguments, cwd=tmp_path, status=2)
    assert message in done.stderr
    assert "Traceback" not in done.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["kept"]


def test_init_overwrites_nothing(tmp_path):
    (tmp_path / "README.md").write_text("kept")
    assert "README.md already exists" in mtcat_here("init", tmp_path, status=2).stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["kept"]
