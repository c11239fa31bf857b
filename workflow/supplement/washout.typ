#import "template.typ": *

= A prediction with nothing fitted <washout>

Every $n^*$ above came with a fitted rate. A washout can test the model without one. Take microtubules of one age, and let $T$ be
the life that remains to them if they grow on. Let $D$ be the delay to catastrophe if the tubulin is
washed out instead. For growing protofilaments, the model predicts that

$ D quad "is distributed as" quad sqrt(2 T \/ k_g). $

Neither $r$ nor $n^*$ appears. Under `net`, $k_g$ is the velocity of growth plus that of the slow
shrinkage after washout, divided by 8~nm. So $D$, $T$ and $k_g$ can all be measured in one preparation.
We have not searched the literature for this law.

*Derivation.* A protofilament lengthens by $d = k_g - k_h$ dimers a second. While it grows, it loses
its cap at the steady rate $lambda = r k_h \/ d$, which is the paper's Eq.~14. So its cumulative
hazard over a time $T$ is $lambda T$. After washout the tip retreats at the rate $k_h$, and the cap is
lost when the tip reaches a hydrolysed dimer. At time $t$ the tip is $k_h t$ dimers deep. The dimer
there joined $k_h t \/ d$ before the washout, so its age is $k_h t \/ d + t = k_g t \/ d$. The chance
that it has been hydrolysed is $r$ times that age. The tip meets $k_h$ dimers a second, so the hazard
is $lambda k_g t$, and the cumulative hazard by time $D$ is $lambda k_g D^2 \/ 2$. Thus each
protofilament's $k_g D^2 \/ 2$ has the law of its $T$. The same holds for the $n^*$th loss among 13.

#floating(show-figure("washout_law"))

*Where it holds.* The derivation leaves out pauses and rescues, and our simulation keeps them
(@figure_washout_law).
#finding("washout_law", it => [
  Take `net`, with rare rescue to a cap of 1, at the age and velocity of Duellberg's experiment. For $n^*$ from #it.n_stars, each quartile of
  the simulated delay is within #it.worst of the law's.
])
#finding("washout_law_fails", it => [
  The law fails when many protofilaments pause or are rescued during $T$, since neither happens much
  during the few seconds of $D$. For $n^*$~=~#it.n_star, the median delay is #it.fast of the law's at
  #it.velocity#nm-s, and #it.rescued with rescue at #it.rescue#per-s. It is #it.slow if $r$ is
  #it.r#per-s, which makes lives long. In microtubules that are #it.age~s old, it is up to #it.old
  times the law's. The law says nothing of a microtubule that is mostly stalled.
])

#finding("washout_measured", it => [
  *Against a measurement.* Duellberg et al. found a mean delay of #it.measured~s at
  #it.velocity#nm-s, where $k_g$~=~#it.k_g#per-s. By the law, that needs a mean $T$ of about
  #it.needed~s. Our fits to Gardner's lifetimes give about #it.remaining~s at that velocity, and so a
  delay of #it.delays~s whatever $n^*$ is. Cruz's fastest microtubules, at
  #it.cruz_velocities#nm-s, lived #it.cruz~s on average. This counts against the model as we read it,
  but the three preparations differ. The model does meet the delay with $k_h$~=~#it.k_h#per-s, but that
  is #it.times times the measured detachment.
])
