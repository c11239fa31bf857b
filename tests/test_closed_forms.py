"""The paper's theory, against the master equation."""

import numpy as np
import pytest
from scipy.linalg import expm

from mtcat import InputError, Model
from mtcat.project.job import Job
from mtcat.theory import equilibrium, exact_cases, perturbation, related_models
from mtcat.theory.master_equation import catastrophe_frequency
from oracles import protofilament_generator
from projects import ROOT
from scripts.frames import read_table
from scripts.paper.protofilament import closed_forms

FIGURE_5 = Model(n_star=2, k_g=10, r=0.007, k_h=4)


def test_every_form_agrees_with_the_master_equation(tmp_path):
    closed_forms.run(Job({}, {}, [tmp_path / "gaps.csv"]))
    gaps = read_table(tmp_path / "gaps.csv").set_index("form").worst_gap.to_dict()
    assert gaps.pop("eq16") > 1  # as printed
    assert gaps.pop("rescue_absent") > 0.1
    equations = [9, 10, *range(12, 16), *range(17, 25), 28, 29, 30, *range(39, 46)]
    assert {f"eq{n}" for n in equations} | {"eq16_corrected", "appendix_1"} <= set(gaps)
    assert {form: gap for form, gap in gaps.items() if not gap < 1e-4} == {}


def test_a_form_that_gives_nan_in_one_case_has_no_gap(tmp_path, monkeypatch):
    sound = perturbation.fast_growth
    monkeypatch.setattr(
        perturbation, "fast_growth", lambda **at: np.nan if at["k_g"] > 5 else sound(**at)
    )
    closed_forms.run(Job({}, {}, [tmp_path / "gaps.csv"]))
    gaps = read_table(tmp_path / "gaps.csv").set_index("form").worst_gap.to_dict()
    assert [form for form, gap in gaps.items() if np.isnan(gap)] == ["eq10"]


def test_the_library_builds_the_matrix_whose_slowest_mode_it_gives():
    model = FIGURE_5.replace(n_star=4)
    slowest = -np.linalg.eigvals(equilibrium.quasi_equilibrium_matrix(model)).real.max()
    assert slowest == pytest.approx(equilibrium.quasi_equilibrium_hazard(model))


@pytest.mark.parametrize(("k_g", "rescue", "cap"), [(0.3, 0, 1), (2, 0.2, 3), (0.5, 3, 6)])
def test_the_appendix_against_a_dense_resolvent(k_g, rescue, cap):
    def transform(r):
        generator = protofilament_generator(k_g, r, 0.5, rescue, size=200)
        column = np.linalg.inv(0.3 * np.eye(len(generator)) - generator)[:, cap]
        return column[0] + column[-1]

    ours = perturbation.uncapped_transform(0.3, k_g=k_g, k_h=0.5, rescue=rescue, initial_cap=cap)
    assert ours == pytest.approx(
        (transform(0), (transform(1e-6) - transform(-1e-6)) / 2e-6), rel=1e-6
    )


def test_eq_16_as_printed_starts_negative():
    exact = expm(2 * protofilament_generator(0, 0.1, 0.5, 0, size=3))[:, 3]
    ours = exact_cases.no_growth_probabilities(2, r=0.1, k_h=0.5)
    assert ours == pytest.approx((exact[0] + exact[-1], exact[1]))
    assert exact_cases.no_growth_probabilities(0, r=0.1, k_h=0.5, as_printed=True)[0] < 0


def test_the_continuum_model_levels_off_where_the_discrete_one_falls():
    near, far = ({"k_g": k_g, "r": 0.007, "k_h": 4} for k_g in (1e3, 1e4))
    assert related_models.fhl_frequency(**far) / related_models.fhl_frequency(**near) > 0.99
    ratio = catastrophe_frequency(**far, rescue=1) / catastrophe_frequency(**near, rescue=1)
    assert ratio == pytest.approx(0.1, rel=0.01)


@pytest.mark.parametrize(
    "printed", read_table(ROOT / "data" / "published_table3.csv").to_dict("records"), ids=str
)
def test_table_iii_theory_to_its_printed_digits(printed):
    model = Model(**{name: printed[name] for name in ("n_star", "k_g", "r", "k_h", "rescue")})
    assert float(f"{equilibrium.equilibrium_hazard(model):.2g}") == printed["equilibrium"]
    assert (
        float(f"{equilibrium.quasi_equilibrium_hazard(model):.2g}") == printed["quasi_equilibrium"]
    )


@pytest.mark.parametrize("n_star", [1, 4, 13])
def test_the_two_models_meet_when_catastrophe_is_rare(n_star):
    model = FIGURE_5.replace(n_star=n_star, k_g=1e6)
    limit = equilibrium.equilibrium_hazard_limit(model)
    assert equilibrium.quasi_equilibrium_hazard(model) == pytest.approx(limit, rel=1e-3, abs=0)


@pytest.mark.parametrize(
    ("form", "arguments"),
    [
        (perturbation.frequency_at, {"time": -1, "k_g": 1, "r": 0.1, "k_h": 1, "rescue": 1}),
        (perturbation.fast_growth, {"k_g": 1, "r": 0.1, "k_h": 1}),
        (perturbation.fast_growth, {"k_g": 1, "r": 0.1, "k_h": 0}),
        (perturbation.fast_growth, {"k_g": 2, "r": -0.1, "k_h": 1}),
        (perturbation.slow_growth, {"k_g": 0.5, "r": 0.1, "k_h": 1, "rescue": 0}),
        (perturbation.slow_growth_rare_rescue, {"k_g": 2, "r": 0.1, "k_h": 1}),
        (perturbation.fast_growth_no_rescue, {"k_g": 0.5, "r": 0.1, "k_h": 1}),
        (perturbation.uncapped_transform, {"s": 0, "k_g": 1, "k_h": 1, "rescue": 1}),
        (exact_cases.no_growth_probabilities, {"time": 1, "r": 0, "k_h": 1}),
        (exact_cases.no_growth_steady_state, {"r": 1, "k_h": 1, "rescue": 0}),
        (exact_cases.spontaneous_steady_state, {"k_g": 1, "r": 1, "rescue": 0}),
        (related_models.fhl_frequency, {"k_g": 1, "r": 0.1, "k_h": 1}),
        (related_models.asymptotic_frequency, {"k_g": 5, "r": 0.1, "k_h": 1, "rescue": 0}),
        (related_models.antal_frequency, {"k_g": 1, "r": 1}),
        (related_models.padinhateeri_frequency, {"k_g": 5, "r": 0.1, "k_h": 4}),
        (equilibrium.equilibrium_hazard, {"model": FIGURE_5.replace(rescue=0)}),
        (equilibrium.effective_frequency_limit, {"model": FIGURE_5.replace(k_g=1)}),
        (equilibrium.equilibrium_hazard_limit, {"model": FIGURE_5}),
        (equilibrium.quasi_equilibrium_hazard_of_two, {"model": FIGURE_5.replace(n_star=3)}),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_a_form_refuses_outside_its_range(form, arguments):
    with pytest.raises(InputError, match=r"needs|must be"):
        form(**arguments)
