#import "template.typ": *

= What the lifetimes say about $n^*$ <n-star>

#floating(show-table("n_star", size: 8pt))

@table_n_star fits every $n^*$ to Gardner's lifetimes, under each of several sets of assumptions.

#finding("several_steps", it => [
  *Microtubules age, but the steps need not be protofilaments.* One step at a constant rate gives an
  exponential law, which is #it.one_step behind a law of several steps in AIC. Lifetimes alone cannot
  tell several steps from one that grows likelier with age. With Eq.~1’s rescue to a cap of 1,
  the model with $n^* = 1$ is at best #it.short behind the paper's $n^* = 2$. But start paused, let
  rescue give a cap of #it.cap dimers, and fit its rate. Then $n^* = 1$ has a log-likelihood of #it.one, level with the #it.two
  of the paper's $n^* = 2$. Its two steps are a wait for rescue and a wait for the loss of that cap.
  Given the same freedom, $n^* = 2$ regains a lead of #it.two_long in AIC.
])
#finding("rivals", it => [
  Nor do the steps need a cap. Suppose that each protofilament is damaged for good at a constant rate,
  and that #it.steps damaged ones end a life. This law of damage has one rate, and does as well as
  any fit of the model. Such laws of several steps go back to Odde et al. @odde, Gardner et al.
  @gardner and Bowne-Anderson et al. @bowne.
])

#finding("n_star_moves", it => [
  *Their number depends on what is assumed.* Under the paper's conversion, the best $n^*$ is 2 if only
  $r$ is fitted. It is 3 if $k_h$ and $nu'_r$ are fitted too, and 5 if the start is then a cap of 3.
  Under `net` it is 3, but 4 with faster rescue, and from #it.fewest to #it.most at Gardner's other
  concentrations. The test of fit rejects every one of the fits to the whole 12~µM column (#it.p at
  best).
])

#finding("recordings", it => [
  *That column seems to pool three recordings.* At the other concentrations every lifetime is a multiple
  of 5~s. Here #it.usual are, and #it.other are not. Of the latter, #it.on_clock lie on a clock that
  ticks every #it.clock~s, where chance would put #it.chance. All the rest lie on one of
  #it.third_clock~s. We compare the multiples of 5~s, as the first part, with all the others, as the second.
  Their gamma shapes, which count steps, are #it.first_shape and #it.second_shape (#it.p). The second
  part has almost no lives over #it.cut~s, as if its films were shorter. Without such lives the shapes
  are #it.first_cut and #it.second_cut, which still differ (#it.p_cut). If lives under #it.short~s
  are left out too, no difference shows (#it.p_middle). So the parts may differ only in which lives
  were recorded.

  Under `net`, the first part prefers $n^* = 3$, and the paper's $n^* = 2$ fits it as well. The second
  prefers 4 or 5, by at least #it.gap in AIC over 3. So any one $n^*$ for this column may be an average
  over recordings. We inferred this from the numbers, and chose both cuts after looking at them. We have not
  asked the data's authors.
])
