// Page one: the whole story in plain words.
#import "template.typ": *

#let conclusions = data.claims.filter(claim => claim.headline)
#let paper = [“Microtubule catastrophe from protofilament dynamics”]
#let kind = finding("partial", _ => [A partial replication of], otherwise: [A replication of])
#set document(title: [#kind #paper])

#align(center)[
  #text(size: 15pt, weight: "bold", par(justify: false)[#kind \ #paper])

  #byline
]
#v(0.4em)

*What the paper claims.* A microtubule grows for minutes and then abruptly starts to shrink, an event
called catastrophe. Jemseena and Gopalakrishnan @paper treat it as 13 independent strands, the
protofilaments, each protected by a cap of fresh tubulin. Catastrophe comes when $n^*$ of them have
lost their caps. From the way in which its frequency rises with age and falls with growth rate, the
authors conclude that $n^*$ is 2 or 3.

#finding("what_holds", it => [
  *What reproduces.* The theory of a single protofilament is sound, apart from two slips and one
  missing condition. With the paper's rates, $n^* = 2$ gives microtubules that age roughly as
  measured ones do, but only from a start that the paper does not state.

  *What does not.* The paper's simulated frequencies are #it.least to #it.most times ours, and only
  one of five agrees. One is too high for any steady state of its model, and no start that we tried
  explains them.
], otherwise: [
  *What we find.* @table_conclusions gives the verdict of this run on the paper's conclusions.
])
#if not has-drechsel [
  We lack the measurements of Drechsel et al., so one conclusion goes untested.
]

*A fault.* The paper gives each protofilament the growth rate of the whole microtubule, which is 13
times too much (@conversion).
#finding("conversion_matters", it => [
  From our start this goes unnoticed, because most protofilaments are stalled. With the fault mended,
  $n^* = 3$ ties for the best description of the measured lifetimes. But that fit fails its test, was
  made at one of five concentrations, and leaves #it.unhydrolysed of the microtubule's GTP unhydrolysed.
])

#finding("what_follows", _ => [
  *What follows.* The lifetimes show that microtubules age, as they would if catastrophe took several
  steps. They do not show how many, or that the steps are protofilaments, and the main set of them
  seems to pool three recordings (@n-star). While most protofilaments grow, the model makes one
  prediction that needs no fit. It gives the delay to catastrophe, after the tubulin is washed out,
  from the life that would have remained (@washout).
  #finding("washout_measured", it => [
    From Gardner's lifetimes that is #it.delays~s, where another laboratory measured #it.measured~s.
  ])
])

// Only the passage on Drechsel's points has nothing to say in a default run.
#if data.findings.pairs().any(((name, numbers)) => numbers == none and name != "drechsel") {
  block(fill: luma(240), inset: 7pt, width: 100%, text(size: 9pt)[
    The text was written for mtcat's default settings and their results. This run departs from
    those, so each passage that it does not bear out is left out, or only points to the figures and
    tables. All the numbers and verdicts are this run's.
  ])
}

#v(0.5em)
#numbered(
  text(size: 9.5pt, ruled(
    ([The paper's conclusion], [Where], [Verdict]),
    conclusions.map(claim => (prose(claim.claim), claim.place, verdict-cell(claim))),
    columns: (1fr, auto, auto),
    align: left + horizon,
    inset: (x: 4pt, y: 4pt),
  )),
  [
    The paper's conclusions and our verdicts, under its own conversion from velocity. Here $k_g$ is the
    rate of growth and $r$ that of spontaneous hydrolysis. A conclusion holds “in part” if it needs a
    condition that the paper does not state, or fails a further test. The file `further.pdf` has the
    tests behind each.
  ],
  "table",
  "conclusions",
)
#pagebreak(weak: true)
