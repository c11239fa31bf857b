#import "template.typ": *

= What reproduces

== The theory of one protofilament

#floating(show-figure("3"), show-table("1", size: 7.5pt))

We solved the master equation numerically, and held the paper's closed forms against it.
#finding("closed_forms", _ => [
  They are right, with two small exceptions. In Eq.~16 the last coefficient should be
  $k_h^2 \/ (2 r^2)$; as printed, it lets a probability go negative. And although the paper remarks that
  Eq.~12 depends on the rescue rate, that rate cancels. Two earlier models @antal @padinhateeri agree
  with this one at fast growth, as claimed.
], otherwise: [The file `further.pdf` gives the outcome for each, and for two earlier models.])

#finding("inverse_growth", it => [
  The main result of this part also holds. FHL's continuous cap keeps a finite catastrophe frequency
  however fast it grows, but for a cap of whole dimers $nu'_c$ falls as $Gamma \/ k_g$ (@figure_3).
  Rescue doubles $Gamma$, however rare it is.
], otherwise: [@figure_3 shows how $nu'_c$ depends on growth, with and without rescue.])
#finding("gamma_constant", it => [
  The paper's formulas for $Gamma$ also need $r << k_h$, since the true constant has $k_h + r$ where
  they have $k_h$ (@table_1). That adds only #it.small at the rates that the paper fits to data, but
  #it.large at those of its own Figure~3.
], otherwise: [@table_1 sets the constant of the law $nu'_c = Gamma \/ k_g$ beside the paper's formulas.])
