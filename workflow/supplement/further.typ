// results/further.pdf: the figures and tables that the article has no room for. They are numbered
// F1, F2, … in the order of this file, and the article refers to them by those numbers.
#import "template.typ": *
#show: article
#let title = [Further figures and tables]
#set document(title: title)

#align(center)[
  #text(size: 15pt, weight: "bold", title)

  for the replication of “Microtubule catastrophe from protofilament dynamics”, \
  by V. Jemseena and M. Gopalakrishnan (2013)

  #byline
]

This file goes with the article `supplement.pdf`, which explains the model, the methods and the two
conversions from velocity, and credits the data. Figures 1 to 8 and Tables I and III are there. The
conversion is the paper's unless we say otherwise. The numbers behind every figure and table are in
`results/`.

#outline(depth: 1)

= One protofilament

@table_2 matches the symbols of this model with those of two earlier ones. @figure_perturbation shows
over what range the paper's first-order forms can be trusted.

#wide(show-table("2"))
#wide(show-figure("perturbation"))

= Ageing

@table_scores ranks the paper's curves as they stand, and @table_gardner_fits has the fits to
Gardner's lifetimes.
#finding("gardner_all_free", it => [
  The case for a particular larger number is weak. The paper's $nu'_r$ is a choice and not a
  measurement, and $k_h$ is known only roughly. Once both are free, $n^* = 3$ is best, though it too
  fails the test (#it.p). Then $n^* = 4$ is only #it.gap_four behind in AIC, all of $n^* = 2$ to 5
  lie within #it.spread units of log-likelihood, and the data no longer fix $r$ even to its order of
  magnitude. From a capped start, the winner is $n^*$~=~#it.capped.
])

#finding("without_k_h", it => [
  The paper argues that $k_h$ cannot be small, and we agree as long as $r$ is plausible. With
  $k_h = 0$, $n^*$~=~#it.n_star fits these lifetimes just as well (@table_other_fits), but it needs
  $r$~=~#it.r#per-s, far above every estimate in @table_4. On the growth data, the paper reports that
  $k_h = 0$ needs an $r$ above 10#per-s. Matching its own best fit at the fastest growth, we get
  #it.tuned#per-s.
], otherwise: [@table_4 sets our estimates of $r$ beside earlier ones.])

Gardner et al. also measured at other concentrations, which the fits can be asked to predict
(@figure_prediction).
#finding("prediction", it => [
  The test of fit rejects #it.rejected of the #it.tests predictions, though this tries our assumed
  law for $k_g$ as much as it tries the model.
])

#wide(show-figure("likelihood_map"))
#wide(show-figure("growing"))
#wide(show-table("scores"))
#wide(show-table("gardner_fits", size: 8pt))
#wide(picture(data.fits.gardner))
#wide(show-figure("prediction"))
#wide(show-table("other_fits", size: 8pt))
#wide(show-table("4"))

= The simulated frequencies

#finding("nearest_reading", it => [
  Of the #it.readings readings of the paper's method in @figure_sensitivity, the nearest to the
  column is 1~/~mean lifetime from a cap of 50, with rescue to a cap of 3 (the dashed pink curve of
  @figure_sensitivity\h). It gives #it.ratios times the published values, but that proves little.
  Among so many readings one may come near by chance, and this one meets only one of the five error
  bars. It is not the plateau that the paper says it measured, and from that start the curves of
  Figure~4 would fall with age.
], otherwise: [@figure_sensitivity shows what other readings of the paper's method would give.])

#finding("steady_state", it => [
  A steady state is hard to see. The survival curves of Figure~7 look straight, but at
  $k_g = 5$#per-s the hazard comes within 5% of its limit only when #it.left of the microtubules are
  left.
], otherwise: [Figure~7 shows the survival curves from which the simulated frequencies come.])

#wide(show-figure("sensitivity"))
#wide(show-table("sensitivity", size: 8pt))
#wide(show-table("window_bounds"))
#wide(show-table("points", size: 8pt))
#wide(show-figure("local_slope"))

= Cruz's lifetimes

The source of these data does not say which end of the microtubule was followed, nor in what buffer or
at what temperature, and it states the units for only one series. The series differ by more than their
errors, so we fit each alone (@table_cruz_fits). @figure_measured_survival shows the survival at each
velocity, for the series that have single lifetimes.
#finding("measured_fits", it => [
  The largest series gives back the paper's rates. It has $n^* = 2$, with $r$~=~#it.r#per-s
  (95% interval #it.r_interval#per-s) and $k_h$~=~#it.k_h#per-s (#it.k_h_interval#per-s), although the test rejects that fit
  (#it.p). But it must not stand for the rest. The other series with single lifetimes prefers $n^* =
  3$, by #it.gap in AIC, and drives $r$ to its upper bound. The three that have only means cannot
  tell $n^* = 1$, 2 and 3 apart. And wherever there are lifetimes, a gamma law whose scale is simply
  proportional to velocity comes within #it.gamma of the model's AIC.
])

The films seem to last about 30 minutes, and the data do not mark a microtubule that outlived one,
so long means are probably too low. Lives shorter than a minute were probably missed.
#finding("film_end", it => [
  Depending on when in the film the microtubules began, and on what became of the unfinished ones, a
  film's end could move the median ratio for $n^* = 2$ from #it.endless to as much as #it.most
  (@table_film_end). It could also flatten the model's slope to #it.slope, which is enough to explain
  the gap in slope. With the paused start and Figure~5’s rates, $n^* = 2$ stays nearest over all the series, but
  for a single series a film's end can decide the matter.
], otherwise: [@table_film_end shows how far a film's end could move the comparison.])

#wide(show-table("measured_growth", size: 7.2pt))
#wide(show-table("cruz_fits", size: 8pt))
#wide(show-table("film_end"))
#wide(show-figure("measured_survival"))

= The two conversions

@figure_conversion varies $n^*$, $k_h$ and the start under each conversion.
#finding("net_depends", it => [
  Under `net`, Gardner's lifetimes allow a wide range of $k_h$. From #it.k_h_from to #it.k_h_to#per-s
  the AIC moves by only #it.spread, while $r$ falls by a factor of #it.r_fall. The washout delay comes
  down to the measured one at the end of that range, but that is #it.times times the measured
  detachment. At the measured $k_h$, caps of #it.caps dimers fit alike. A cap of 3 is often lost at
  birth, and is worse by #it.gap_three in AIC. A paused start is only #it.gap_paused worse, although
  it grows at just #it.paused_net#nm-s.
])

#finding("net_on_cruz", it => [
  Cruz's mean lifetimes are a median #it.ratio times those that `net` predicts, which is no better
  than under `paper`, and no $n^*$ mends that. Fitted by itself under `net`, her largest series prefers
  $n^* = 2$ to 3, by #it.gap_two in AIC.
])

#wide(show-figure("conversion"))

= Neighbours, washout and load

The paper ends with two open questions: whether the uncapped protofilaments must lie side by side,
and what a force would do. For the first, we closed the protofilaments into a ring, and ended a life
only when $n^*$ neighbours in a row were catastrophed at once (@figure_neighbours).
#finding("neighbours", it => [
  That is harder to achieve, and for the microtubules of Figure~5 it makes lives #it.longer times as long.
  Faster hydrolysis cannot make up for this, since a protofilament spends most of its time waiting for
  rescue whatever $r$ is. When we scan $r$, Gardner's lifetimes clearly prefer the paper's own rule
  with $n^*$~=~#it.n_star, near $r$~=~#it.r#per-s. The best rule of neighbours has
  $n^*$~=~#it.adjacent_n_star, and is about #it.gap units of log-likelihood behind. This rules out
  neighbours only for the paper's conversion, $k_h$ and $nu'_r$, and the paused start.
])

@figure_washout shows washout at several ages and velocities, with the rates of Figure~4. What it shows
belongs to those rates, and not to the model as such.

A load slows growth without stopping it. In the simplest ratchet, a force $F$ that all the
protofilaments share multiplies $k_g$ by $exp(-F delta \/ k_B T)$, where $delta$ is a dimer's share of 8~nm.
#finding("load", it => [
  At the same rates, the mean lifetime falls from #it.free~s with no load to #it.loaded~s at
  #it.force~pN. Janson, de Dood and Dogterom found that catastrophe does come sooner when microtubules
  push on a barrier (J. Cell Biol. 161, 1029, 2003), though we have not compared numbers.
])

#wide(show-figure("neighbours"))
#wide(show-figure("washout"))

= Every claim

A claim is _reproduced_ if our value meets the published one within its tolerance plus twice our
uncertainty. It holds _in part_ if it then fails a further test, which is given in italics, and it is
a _misprint_ if it holds only once mended. A conclusion of the article's Table~S1 has the verdict of the
weakest claim behind it, and a mended misprint does not count against it. Where the paper makes a
claim in words, the claimed number is our reading of them. The file `results/claims.csv` gives the
reason for every tolerance. A ± under “Claimed” is that tolerance, which for Table~III’s simulated
values is the paper's standard deviation. Under “Ours” it is one standard error, or the numerical
error where nothing was sampled.

#let row(claim) = (
  claim.place,
  prose(claim.claim) + if claim.note != "" [ _#prose(claim.note)_],
  prose(claim.quantity),
  prose(claim.published),
  prose(claim.ours),
  verdict-cell(claim),
)
#let group(title, claims) = if claims.len() > 0 {
  (table.header(level: 2, repeat: false, table.cell(colspan: 6, inset: (top: 9pt), strong(title))), claims.map(row))
} else { () }
#let conclusions = data.claims.filter(claim => claim.headline)
#let singles = data.claims.filter(claim => not claim.headline)
#let behind = conclusions.map(conclusion => conclusion.rests_on).flatten()

#wide(text(size: 7.5pt, ruled(
  ([Place], [Claim], [Quantity], [Claimed], [Ours], [Verdict]),
  conclusions.map(c => group(prose(c.claim), singles.filter(s => s.id in c.rests_on)))
    + group([Other claims], singles.filter(claim => claim.id not in behind)),
  columns: (1.9cm, 1.6fr, 1fr, auto, auto, auto),
  align: left,
  inset: (x: 4pt, y: 2.4pt),
)))
