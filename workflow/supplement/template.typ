// How the article looks, and how it shows results. `data` is whatever scripts/supplement.py sends.
#let data = json(bytes(sys.inputs.content))
#let config = data.config
#let has-drechsel = "drechsel" in data.fits

// Figures and tables reach this far into each margin, so that the lines of text can be short.
#let overhang = 1.3cm

// The number of a figure or table in further.pdf, from its label. The paper's own keep theirs.
#let further-number(target) = {
  let (sort, ..words) = target.split("_")
  let is-papers(other) = other.match(regex("^[a-z]+_\\d+$")) != none
  if is-papers(target) {
    return numbering(if sort == "table" { "I" } else { "1" }, int(words.first()))
  }
  let counted = config.further.filter(other => other.starts-with(sort) and not is-papers(other))
  "F" + str(counted.position(other => other == target) + 1)
}

#let article(body) = {
  set document(author: config.authors, date: none)
  set page(paper: "a4", margin: (x: 2.9cm, y: 2.1cm), numbering: "1")
  set text(font: "New Computer Modern", size: 10pt, lang: "en", region: "gb")
  set par(justify: true, leading: 0.6em, spacing: 1em)
  set heading(numbering: "1.1")
  set figure(numbering: n => "S" + str(n))
  set table(stroke: none, inset: (x: 4pt, y: 3pt))
  set table.cell(breakable: false)
  show heading: set block(above: 1.5em, below: 0.8em)
  show heading: set text(size: 10.5pt)
  show heading.where(level: 1): set text(size: 12pt)
  // The article refers to a figure or table of further.pdf just as to one of its own.
  show ref: it => {
    let target = str(it.target)
    if it.element == none and target in config.further {
      [#if target.starts-with("table") [Table] else [Figure]~#further-number(target)]
    } else { it }
  }
  show math.equation.where(block: false): box
  show figure.caption: it => align(left, text(size: 8.5pt, par(justify: true, leading: 0.55em)[
    #if it.numbering != none [*#it.supplement #context it.counter.display(it.numbering).*] #it.body
  ]))
  show figure.where(kind: "paper table").or(figure.where(kind: table)): set figure.caption(
    position: top,
  )
  body
}

// Stands below the title. That quotes the paper's, so a bare name would pass for its author's.
#let byline = [
  #if config.authors.len() > 0 [Replication: #config.authors.join(", ", last: " and ") \ ]
  Made with mtcat, independently of the paper's authors
]

// Units, to follow a number: 7#per-s and 15#nm-s.
#let nm-s = [~#box[nm/s]]
#let per-s = [~s#super(typographic: false)[−1]]

// Captions and cells are plain text, in which k_g stands for k with a subscript.
#let prose(string) = {
  show regex("\\b[kνλWf]_(min|[ghdcrTD])\\b[′*]?"): it => {
    let (letter, index) = it.text.trim(regex("[′*]")).split("_")
    let (base, lower) = (math.italic(letter), if index.len() == 1 { math.italic(index) } else { index })
    let mark = it.text.clusters().last()
    box(if mark == "′" { $#base'_#lower$ } else if mark == "*" { $#base^*_#lower$ } else { $#base _#lower$ })
  }
  show regex("\\b[rpz]\\b"): set text(style: "italic")
  show regex("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+"): it => sym.wj + super(typographic: false, it
    .text
    .clusters()
    .map(c => "−0123456789".clusters().at("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".clusters().position(d => d == c)))
    .join())
  show regex("\\bn\\*"): $n^*$
  string
    .replace("'", "’")
    .replace(" = ", "\u{a0}=\u{a0}")
    .replace(" ± ", "\u{a0}±\u{a0}")
    .replace(regex("(\\d|Eqs?\\.) (s\\b|s⁻|\\d)"), found => found.captures.join("\u{a0}"))
}

// A passage that holds only if the results bear it out. The function of that name in
// a findings.py under scripts/paper/ checks them, and gives the numbers that `written` quotes.
#let finding(name, written, otherwise: none) = {
  let numbers = data.findings.at(name)
  if numbers == none { otherwise } else {
    written(numbers.pairs().map(((key, number)) => (key, prose(number))).to-dict())
  }
}

// A name that is a number is the paper's own figure or table, and keeps that number. The others
// are counted S1, S2, … in the order of the text, along with any plain #figure(…) of your own.
// Refer to one as @figure_NAME or @table_NAME.
#let numbered(body, caption, sort, name) = {
  let is-papers = name != none and name.match(regex("^\\d+$")) != none
  let (pattern, own-kind) = if sort == "table" { ("I", table) } else { ("1", image) }
  let number = n => if is-papers { numbering(pattern, int(name)) } else { "S" + str(n) }
  if config.main == "further.typ" {
    number = if name == none { none } else { _ => further-number(sort + "_" + name) }
  }
  [#figure(
      body,
      caption: caption,
      kind: if is-papers { "paper " + sort } else { own-kind },
      supplement: if sort == "table" [Table] else [Figure],
      numbering: number,
    )#if name != none { label(sort + "_" + name) }]
}

// Shrinks a picture, if it must, to the room that it has.
#let picture(item, name: none) = numbered(
  layout(size => {
    let drawn = image.with(item.path, page: item.at("page", default: 1))
    let natural = measure(drawn())
    let scale = calc.min(1, size.width / natural.width, 19cm / natural.height)
    drawn(width: natural.width * scale)
  }),
  prose(item.caption),
  "figure",
  name,
)

#let ruled(header, rows, ..options) = {
  set par(justify: false, leading: 0.5em)
  table(
    columns: header.len(),
    ..options,
    table.hline(),
    table.header(..header, table.hline(stroke: 0.4pt)),
    ..rows.flatten(),
    table.hline(),
  )
}

// The workflow builds each figure and table that the text names in one of these two calls.
#let show-figure(name) = picture(data.figures.at("figure_" + name), name: name)
#let show-table(name, size: 8.5pt) = {
  let item = data.tables.at("table_" + name)
  let (header, ..rows) = item.cells.map(row => row.map(prose))
  show figure: set block(breakable: rows.len() > 30)
  let cells = ruled(header, rows, align: (x, _) => bottom + if x == 0 { left } else { center })
  numbered(text(size: size, cells), prose(item.caption), "table", name)
}

// Figures or tables across the whole page, side by side if there are several. `floating` lets the
// text run on past them, and `wide` keeps them where they stand.
#let wide(..items) = pad(x: -overhang, y: 0.5em, grid(
  columns: items.pos().map(_ => 1fr),
  column-gutter: 0.6cm,
  ..items,
))
#let floating(..items) = place(auto, float: true, clearance: 1em, wide(..items))

#let shades = (
  reproduced: rgb("#DDEFE4"),
  misprint: rgb("#FCF0C8"),
  "in part": rgb("#FCF0C8"),
  differs: rgb("#FBDCCB"),
  "not testable": luma(232),
)
#let verdict-cell(claim) = table.cell(fill: shades.at(claim.verdict), box(claim.verdict))
