"""Stores what lifelines and statsmodels make of tests/data/cases/factorial.csv.

Run it in an environment of its own, with lifelines 0.30.3 and statsmodels.
"""

import json
from pathlib import Path

import lifelines
import numpy as np
import pandas as pd
import statsmodels.formula.api as smf

table = pd.read_csv(Path(__file__).parents[1] / "data" / "cases" / "factorial.csv")
table.columns = ["day", "tubulin", "protein", "age", "censored", "velocity"]
table = table.assign(event=1 - table.censored, protein=(table.protein > 0).astype(int))

cox = lifelines.CoxPHFitter().fit(table, "age", "event", strata="tubulin", formula="protein")
first = table.query("tubulin == 9 and protein == 0")
lognormal = lifelines.LogNormalFitter().fit(first.age, first.event)

# Made-up logarithms of hazards, for two arms on four days.
values = np.random.default_rng(0).normal(0, 0.5, 8).round(3)
cells = pd.DataFrame({"value": values, "arm": [0] * 4 + [1] * 4, "day": [*"abcd"] * 2})
lines = {"nested": smf.ols("value ~ arm", cells), "paired": smf.ols("value ~ arm + day", cells)}
fits = {name: line.fit() for name, line in lines.items()}

stored = {
    "cox": {
        "ratio": cox.hazard_ratios_["protein"],
        "interval": np.exp(cox.confidence_intervals_.loc["protein"]).tolist(),
        "p": cox.summary.p["protein"],
    },
    "lognormal": {
        "rate": float(np.exp(-lognormal.mu_)),
        "shape": lognormal.sigma_,
        "log_likelihood": lognormal.log_likelihood_,
    },
    "log_hazards": values.tolist(),
    **{name: [fit.params["arm"], fit.bse["arm"], fit.pvalues["arm"]] for name, fit in fits.items()},
}
Path(__file__).with_name("experiments.json").write_text(json.dumps(stored, indent=1) + "\n")
