#import "template.typ": *

= The paper and its model <model>

Microtubules switch at random between slow growth and fast shrinkage @mitchison. The usual
explanation is a cap. Tubulin dimers join the tip carrying GTP, which is hydrolysed to GDP a little
later, and the lattice holds only while its tip is still made of GTP dimers. Flyvbjerg, Holy and
Leibler (FHL) turned this picture into a theory of one continuous cap @fhl. A model must account for
two observations. Catastrophe is rarer when growth is faster @drechsel. It is also rarer in young
microtubules than in old ones, as if it took several steps. Odde et al. first showed that @odde, and
Gardner et al. measured the lifetimes that we use @gardner. Jemseena and Gopalakrishnan @paper
propose that each step is the loss of one protofilament's cap.

#floating(show-figure("1"), show-figure("2"))

In their model a protofilament ends in a cap of $n$ GTP dimers (@figure_1). The cap gains a dimer at
rate $k_g$, and loses one at rate $k_h$. Each of its dimers is also hydrolysed spontaneously at rate
$r$, which cuts the cap short at that point. There are two ways to end up with no cap, and the
difference matters. A protofilament that loses its last GTP dimer is _catastrophed_. One whose tip is
hydrolysed while GTP dimers remain beneath is only _paused_. Neither grows until it is rescued, at
rate $nu'_r$, to a cap of #config.model.rescue_cap.

A microtubule is #config.model.protofilaments independent protofilaments (@figure_2), and its life
ends the first time that $n^*$ of them are catastrophed at once. Its catastrophe frequency
$nu_c (t)$, or hazard, is the rate at which the survivors of age $t$ end. The same rate for one
capped protofilament is $nu'_c$. Until @conversion, we keep the paper's conversion from a growth
velocity to $k_g$.

The paper does not say how its simulated microtubules start. Where it does name a start, that is a
cap of one, two or three dimers. By default, we start every protofilament paused. We chose that start
after seeing the results, because it gives the curves that the paper describes. So those curves are
not independent evidence for it.
#if config.model.initial_cap != 0 [This run starts with a cap of #config.model.initial_cap instead.]

We wrote all our code anew. We worked from the paper's text, tables and captions, and never saw its
figures. Figures 1 to 8, Tables I to IV and numbered equations carry the paper's numbers, and those
with an S are ours. Those with an F, and Tables II and IV, are in the companion file `further.pdf`.

We compare fits by Akaike's criterion (AIC). Lower is better, a gap of 2 is a tie, and a gap of 10 is
decisive. The best fit may still be a poor one, so each also gets a test of fit, which rejects it if
$p < 0.05$. @methods has the methods.
