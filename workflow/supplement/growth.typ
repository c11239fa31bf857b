#import "template.typ": *

= What does not reproduce

== The simulated frequencies

#floating(show-table("3"))

@table_3 is the only place where the paper prints its simulated frequencies, and so it is our
sharpest test.
#finding("table_3", it => [
  Both of its theoretical columns come out to the last printed digit if they are given the exact
  $nu'_c$, which shows that we have read the rates correctly. The simulated column agrees with ours
  only at $k_g = 15$#per-s. It goes from #it.most times our value at the slowest growth to #it.least
  times at the fastest.

  Its first entry, #it.first#per-s, cannot be a long-time frequency of this model at all. Some
  microtubules have every protofilament paused, and these cannot end until enough have been rescued.
  So the long-time frequency is at most $(14 - n^*) nu'_r$~=~#it.ceiling#per-s.
], otherwise: [Our values stand beside the published ones wherever the parameters are the same.])

#finding("window_bounds", it => [
  Could the authors have averaged over ages at which the hazard had not yet settled? From a paused
  start the hazard never gets as high as the published values at $k_g = 5$ and 10#per-s. From a cap
  of #it.caps it overshoots, but after its peak it never gets as low as those at 20 and 25#per-s
  (@table_window_bounds). So from none of these starts does a window give the whole column. That
  argument needs Eq.~1’s rescue to a cap of 1. @figure_sensitivity tries other readings.
], otherwise: [@table_window_bounds shows what an average over any window of ages could give.])
#finding("plateaus", it => [
  We do not think that the fault is in our simulation. Across #it.points points it agrees with a
  separate solver, to #it.scatter standard errors in root mean square (@table_points).
], otherwise: [@table_points holds each of our simulated points against the solver.])

#floating(show-figure("5"), show-figure("6"))
#floating(show-figure("7"), show-figure("8"))

== The power law

The paper reads $n^*$ from a slope, since its theory has $nu_c prop k_g^(-n^*)$ at fast growth
(Figures 5 and 6).
#finding("slopes", it => [
  The law is right, but it sets in far beyond the growth rates in question (@figure_local_slope). At
  the end of the plotted range, the slope is only #it.two for $n^* = 2$ and #it.three for $n^* = 3$.
  The published column of @table_3 has a slope of #it.published, so this disagreement and the last
  are one finding.
], otherwise: [@figure_local_slope follows that slope far past the plotted range.])
@figure_7 shows the survival curves behind our points, and @figure_8 the paper's two approximations.
#finding("approximations", it => [
  The paper is right that both are too high: they are #it.least to #it.most times the true value.
])

== The measurements against growth rate <measured>

The paper prefers $n^* = 2$ on the measurements of Drechsel et al. @drechsel, in which it sees a
slope near −2.
#if has-drechsel [
  This run has points that its user digitised from that work (@table_other_fits).
  #finding("drechsel", it => [
    The model fits them best with $n^*$~=~#it.n_star, at $r$~=~#it.r#per-s and $k_h$~=~#it.k_h#per-s.
  ])
] else [We do not have those points, so we cannot test that conclusion.]
Sofía Cruz's lifetimes and velocities allow the same kind of test @cruz. They are public working
data in five series, which no paper that we know of reports.

#finding("measured_means", it => [
  In those series, 1~/~mean lifetime falls with slopes from #it.slopes (@figure_measured_growth). That
  is far from −2, and nearer to the −1 that the paper quotes for the data of Janson et al. @janson.
  The paper notes that −1 would suit $n^* = 1$, which the ageing contradicts. But here $n^* = 2$
  gives #it.model_slopes.

  Nor do the mean lifetimes pick $n^*$. With Figure~5’s rates and the paused start, the measured ones
  are a median #it.two times those predicted for $n^* = 2$, and #it.three times those for $n^* = 3$.
  From a cap of 3, or with Figure~4’s rates, $n^* = 3$ is the nearer (@table_measured_growth).
], otherwise: [
  @figure_measured_growth and @table_measured_growth set them beside the model, with nothing fitted.
])
