import numpy as np
import pytest

from mtcat import InputError
from mtcat.theory.master_equation import catastrophe_frequency, time_course
from oracles import euler, reference


@pytest.mark.parametrize("row", reference("protofilament"), ids=str)
def test_long_time_frequency_matches_the_reference(row):
    rates = {name: row[name] for name in ("k_g", "r", "k_h", "rescue")}
    assert catastrophe_frequency(**rates) == pytest.approx(row["catastrophe_frequency"], rel=1e-6)


@pytest.mark.parametrize(
    "rates",
    [
        {"k_g": 1, "r": 0.1, "k_h": 0.5, "rescue": 0.01},
        {"k_g": 0.2, "r": 0.1, "k_h": 0.5, "rescue": 0},
        {"k_g": 2, "r": 0.2, "k_h": 0, "rescue": 0.3, "rescue_cap": 4},
        {"k_g": 0.3, "r": 0, "k_h": 1, "rescue": 0.5, "rescue_cap": 2},
    ],
    ids=str,
)
def test_time_course_matches_the_papers_euler_scheme(rates):
    course = time_course([2, 20], **rates)
    for time, ours, frequency in zip(
        course.times, course.probability, course.frequency, strict=True
    ):
        theirs = euler(time, **rates)
        np.testing.assert_allclose(ours[:10], theirs[:10], atol=3e-5)
        flux = (rates["r"] + rates["k_h"]) * theirs[1]
        assert frequency == pytest.approx(flux / (1 - theirs[0]), rel=1e-3)


@pytest.mark.parametrize("r", [0, 0.05])
@pytest.mark.parametrize("rescue_cap", [1, 4])
def test_the_limit_is_where_the_time_course_goes(r, rescue_cap):
    rates = {"k_g": 0.4, "r": r, "k_h": 1, "rescue": 0.3, "rescue_cap": rescue_cap}
    late = time_course([500], **rates).frequency[0]
    assert catastrophe_frequency(**rates) == pytest.approx(late, rel=1e-6)


def test_the_state_space_follows_the_rates():
    course = time_course([300], k_g=25, r=0.007, k_h=4, rescue=0.1)
    caps = np.arange(course.probability.shape[1])
    assert course.probability[0] @ caps > 50
    assert course.probability[0, -1] < 1e-10


def test_caps_beyond_the_limit_are_refused():
    with pytest.raises(InputError, match="limit of 100,000"):
        time_course([1e6], k_g=100, r=0, k_h=1, rescue=1)
