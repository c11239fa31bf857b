#import "template.typ": *

= A factor of 13 in the growth rate <conversion>

#floating(show-figure("traces"))

The paper converts a growth velocity $v$ to $k_g = 13 v \/ (8 "nm")$, so that 15#nm-s becomes
24.375#per-s. That is the rate at which the whole microtubule gains dimers, and yet the paper gives it
to each protofilament. If all 13 grew, the microtubule would gain dimers 13 times too fast. We call
this conversion `paper`, and have used it so far.

#finding("growing", it => [
  The fault goes unnoticed because hardly any protofilament grows (@figure_traces\a). At the rates of
  Figure~4, one pauses after about #it.run~s, and then waits #it.wait~s for rescue. At age #it.age~s
  only #it.growing of the 13 are growing on average, and #it.none of the survivors have none that
  grows. This stalling nearly cancels the factor of 13. It also means that the ageing in Figure~4a is
  mostly a wait for rescue.
], otherwise: [@figure_growing counts the protofilaments that are growing at each age.])

In the mended conversion, `net`, each protofilament gains its own share and makes up its losses:
$k_g = v \/ (8 "nm") + k_h$. This reads $k_h$ as detachment, as the paper does when it chooses its
value. We take $k_h$ from Duellberg et al. @duellberg, who washed the free tubulin out and measured
the slow shrinkage that follows. We also start with a long cap, since every protofilament is meant to
grow (@figure_traces\b). We tried this reading only after seeing the data.

#finding("net_fit", it => [
  Under `net`, $n^* = 3$ with $r$~=~#it.r#per-s ties for the best AIC of any law that we tried on
  Gardner's lifetimes. That is less than it sounds, for three reasons. The test of fit rejects it
  (#it.p). It was fitted at one of five concentrations, and with one $r$ for all five it is
  #it.joint_gap behind a gamma law for each, though that also tries the velocities that we assume.
  And its $r$ leaves #it.unhydrolysed of the lattice unhydrolysed at the mean lifetime, so this $r$
  cannot be the real rate of hydrolysis.
], otherwise: [@table_conversion sets the two conversions side by side.])

#floating(show-table("conversion"))

#finding("washout_tests_the_start", it => [
  Does any measurement choose between the conversions? @table_conversion tries each from both starts.
  Washout does not choose, because it tests the start. From the paused start most microtubules
  outlive a washout under either conversion, and from a long cap none does. Neither conversion gives
  the measured delay. Nor do the lifetimes choose: once $k_h$ and $nu'_r$ are fitted too, `paper` is
  within #it.gap of `net` in AIC.
  Only the velocity favours `net`, and the velocity is put in. So the case for `net` is that it counts
  dimers correctly, and not that an experiment confirms it.
])
