#import "template.typ": *

== Ageing, from one start <ageing>

#floating(show-figure("4"), show-figure("measured_growth"))

The paper argues for $n^* >= 2$ because one lost cap gives too flat a hazard to match Gardner's
lifetimes. Their file gives no growth velocity, so we assume that the
#config.gardner.column.replace(" uM", "\u{a0}µM") microtubules grew at
#config.gardner.velocity_nm_s#nm-s.
#finding("ageing_shapes", it => [
  From the paused start, the curves are as the paper describes (@figure_4\a). For $n^* = 1$ the hazard
  begins at #it.flat of its plateau. For $n^* = 2$ it begins at #it.rising, and climbs through the
  measured points. From a cap of 3, the curves run the wrong way (@figure_4\b), and the young fail at
  least #it.short times as often as the old.
], otherwise: [
  @figure_4 shows the hazard against age beside those measurements, and @table_scores ranks the curves.
])
#finding("gardner_r_free", it => [
  Fitting $r$ from the paused start gives $n^* = 2$ and $r$~=~#it.r#per-s. Its 95% interval,
  #it.interval#per-s, contains the paper's 0.008#per-s. The curve looks close, but the test of fit
  rejects it (#it.p).
])

#finding("likeness", it => [
  The paper's remark that $n^* = 2$ and 3 look alike holds in part. It grants that their plateaus
  differ, and compares their shapes. From the paused start, the two curves are #it.gap units of
  log-likelihood apart on Gardner's lifetimes. With the height of each set free, they are only
  #it.shapes apart. But they do not both saturate in about 300~s. At that age they have reached
  #it.two and #it.three of their plateaus.
])
