#import "template.typ": *

// The user's datasets, each described and then fitted, and the user's sweeps.
#let own = config.shown_datasets.map(name => (data.descriptions, data.fits).map(kind => kind.at(name, default: none)))
#let own = (own + data.sweeps.values()).flatten().filter(item => item != none)
#if own.len() > 0 [
  #pagebreak(weak: true)
  = Datasets and sweeps added in this run
  #for item in own { wide(picture(item)) }
]
