#import "template.typ": *

= What to take away

#finding("what_holds", it => [
  The paper's theory of one protofilament can be used as it stands, once Eq.~16 is mended and
  $r << k_h$ is kept in mind. Its simulated frequencies should not be quoted as properties of the model
  that it describes. We cannot say where they came from.
], otherwise: [The verdicts of this run are in @table_conclusions, and hold for the model as we read it.])

#finding("what_follows", _ => [
  Whoever fits this model should state the conversion, the start and the rescue with any $n^*$, and
  should not read that number as a count of protofilaments. The more telling experiment is to measure
  lifetimes, velocities and washout delays in one preparation.
])
Under either conversion, a protofilament can stall for minutes while its neighbours grow on by
micrometres (@figure_traces). No real tube could do that, so a better model must couple them.

This replication has limits of its own. We had to guess what the paper leaves unsaid. The velocities
of Gardner's microtubules are assumed, and Cruz's data are unreviewed. A test that we chose after
seeing the results is weaker than one chosen before, and that applies to all of ours.
