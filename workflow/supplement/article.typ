// The replication article. template.typ has the helpers; each file below is a part of the text.
// What the article has no room for is in further.typ, which makes a document of its own.
#import "template.typ": *
#show: article

#include "summary.typ"
#include "introduction.typ"
#include "protofilament.typ"
#include "ageing.typ"
#include "growth.typ"
#include "conversion.typ"
#include "n_star.typ"
#include "washout.typ"
#include "discussion.typ"
#include "methods.typ"
#include "references.typ"

#counter(heading).update(0)
#set heading(numbering: "A.1", supplement: [Appendix])
#include "appendix.typ"

// A figure of your own can go here, or anywhere in those files: #show-figure("NAME").
