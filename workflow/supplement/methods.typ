#import "template.typ": *

= Methods <methods>

*Simulation.* Each point of Figures 4 to 8 has #config.simulation.count microtubules.
#if config.simulation.engine == "fast" [
  We tabulate the time to a protofilament's next catastrophe from the master equation, and draw
  from that table. This gives the same law as the paper's Gillespie algorithm @gillespie, at a small
  part of its cost.
] else [We follow them event by event with Gillespie's algorithm @gillespie, as the paper does.]
Lengths and velocities come from a separate program that follows every dimer. The paper inspects a
microtubule once every $1 \/ k_h$, and we record the exact end of every life. The paper picks the
plateau of the hazard by eye. We find the age past which a test sees no trend
($|z| < #config.steady_state.trend_z$), and average from #config.steady_state.margin times that age
on. The plateau counts as reached only if at least #config.steady_state.min_events catastrophes fall
in that window, and if the solver puts its average within 2% of the long-time limit.

*Solver.* A cap relaxes in seconds, while a wait for rescue lasts far longer, so a few exponential
phases can stand for a protofilament. The numbers of protofilaments in each phase then obey a sparse
linear system, which we solve for all ages at once. We add phases until two successive answers agree.
This gives survival and hazard without noise, and a second route to each simulated lifetime law.

*Fits.* We maximise the likelihood from several starts, and give 95% profile-likelihood intervals.
The test of fit is a $chi^2$ test, on cells of age that the data alone fix. It allows nothing for
fitted rates, so it grows lenient as more are freed.
#finding("lenient_test", it => [
  With three free, it may reject a true law as seldom as #it.rejected of the time, in place of 5%.
])
It cannot detect a wrong $n^*$, start or mechanism if the free rates can bend the curve to the data.
So a rejection counts against a law, but a pass does not establish one.

*Verdicts.* We broke the paper's conclusions down into claims that a number can decide. The claims,
their grouping and their tolerances are model-labelled, meaning that a language model drew them up,
with the results known. The verdicts themselves are computed in every run.

*Data and software.* Melissa Gardner provided the lifetimes of @ageing to Caltech's course BE/Bi~103,
which published them. This run read them from #raw(config.gardner.file). Sofía Cruz made her
measurements in the Brouhard laboratory, and published them under the MIT licence. The washout delay,
age and shrinkage are quoted from Duellberg et al., under CC~BY~4.0. The command `./reproduce`
rebuilds this article, and fills in our numbers from its result files. The seed was
#raw(config.seed), and the software was #data.versions.

#place.flush()
