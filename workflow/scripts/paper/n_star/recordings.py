"""Whether the two parts of Gardner's 12 µM column follow one gamma law.

One part has almost no long lives, as if its films were shorter. So the test is made on all the
lifetimes, then without the longest, and then without the shortest too, which a film can also miss.
"""

import math

import numpy as np
from scipy import stats
from scipy.optimize import minimize

from mtcat.arrays import Floats
from mtcat.project.job import Job
from scripts.frames import read_table, write_table
from scripts.paper.n_star.preferences import PARTS


def run(job: Job) -> None:
    table, rows = read_table(job.input("parts")), []
    short, long = job.settings["cut_at_s"]
    for youngest, oldest in ((0, math.inf), (0, long), (short, long)):
        bins = table[(table.age_from_s >= youngest) & (table.age_to_s <= oldest)]
        edges = np.append(float(youngest), bins.age_to_s)
        counts = {part: bins[part].to_numpy(float) for part in PARTS}
        fits = {part: gamma_fit(edges, counts[part], oldest) for part in PARTS}
        _, together = gamma_fit(edges, np.sum(list(counts.values()), axis=0), oldest)
        gain = sum(log_likelihood for _, log_likelihood in fits.values()) - together
        for part, (shape, _) in fits.items():
            rows.append(
                {
                    "part": part,
                    "youngest_s": youngest,
                    "oldest_s": oldest,
                    "lifetimes": counts[part].sum(),
                    "gamma_shape": shape,
                    "gain_of_two_laws": gain,
                    "p_value": stats.chi2.sf(2 * gain, df=2),  # a second law has two parameters
                }
            )
    write_table(job.output(), rows)


def gamma_fit(edges: Floats, counts: Floats, oldest: float) -> tuple[float, float]:
    """The best shape and its log-likelihood, if only lives from `edges[0]` to `oldest` count."""

    def misfit(logarithms: Floats) -> float:
        shape, mean = np.exp(logarithms)
        ended = stats.gamma.cdf(np.append(edges, oldest), shape, scale=mean / shape)
        chances = np.diff(ended[:-1]) / (ended[-1] - ended[0])
        return -float(counts @ np.log(np.maximum(chances, 1e-300)))

    start = np.log([3, float(np.average(edges[1:], weights=counts))])
    best = minimize(misfit, start, method="Nelder-Mead")
    return math.exp(best.x[0]), -float(best.fun)
