// The look that the A4 documents share. Every text comes from the data.

#let ink = rgb("#1b2430")
#let navy = rgb("#1f3a5f")
#let muted = rgb("#5b6673")
#let rule = rgb("#c3cad3")
#let wash = rgb("#eef1f5")
#let tones = (
  pass: rgb("#1e7145"), accepted: rgb("#1e7145"),
  warn: rgb("#9a6200"),
  fail: rgb("#b3261e"), rejected: rgb("#b3261e"),
)
#let toned(code, body) = text(fill: tones.at(code, default: muted), weight: "bold", body)

// A user's text, in which a long word may break anywhere rather than run off the page.
#let words(said, longest: 25) = {
  let long = regex("\S{" + str(longest) + ",}")
  if type(said) == str and long not in said { return said }
  show long: word => word.text.clusters().chunks(4).map(run => box(run.join())).join()
  said
}

#let small(body) = text(size: 8pt, fill: muted, body)

// `rows` are arrays of cells. The header is repeated on each page.
#let listing(columns, header, rows, align: left) = table(
  columns: columns,
  align: align,
  inset: (x: 4pt, y: 3.5pt),
  stroke: (_, y) => (bottom: if y == 0 { 0.7pt + navy } else { 0.3pt + rule }),
  table.header(..header.map(each => text(weight: "bold", fill: navy, each))),
  ..rows.flatten(),
)

// Pairs of a label and a user's text.
#let facts(pairs, label-width: 48mm) = table(
  columns: (label-width, 1fr),
  inset: (x: 4pt, y: 3.5pt),
  stroke: (_, _) => (bottom: 0.3pt + rule),
  ..pairs.map(((label, said)) => (text(fill: muted, label), words(said))).flatten(),
)

// Ends a part, for `processing.documents.parts`.
#let extent = context {
  let starts = query(heading.where(level: 1)).map(each => each.location().page())
  [#metadata((starts, here().page())) <extent>]
}

// The finished pages of a long document. Their titles go unseen into its contents and bookmarks.
#let place-pages(pages) = for each in pages {
  show heading: none
  page(background: image(each.part, page: each.page), [#each.titles.map(heading).join()])
}

// `head` is what `processing.documents.heading.head_of` gives.
#let house(head, body) = {
  set document(title: head.title + " · " + head.subject, date: datetime(..head.date))
  set text(font: "Libertinus Serif", size: 10pt, fill: ink, lang: head.language, number-width: "tabular")
  set page(
    paper: "a4",
    margin: (left: 24mm, right: 18mm, top: 24mm, bottom: 22mm),
    header: context if counter(page).get().first() > 1 {
      small(grid(columns: (auto, 1fr), gutter: 8mm, head.title, align(right, head.running)))
      v(-6pt)
      line(length: 100%, stroke: 0.3pt + rule)
    },
    footer: context small(grid(
      columns: (1fr, auto),
      { if head.draft != none { toned("fail", head.draft) + " · " }; head.footer },
      counter(page).display("1 / 1", both: true),
    )),
    background: if head.draft != none {
      let size = calc.min(96, 760 / head.draft.clusters().len()) * 1pt
      rotate(-52deg, box(width: 300mm, align(center, text(size: size, fill: luma(244), weight: "bold", head.draft))))
    },
  )
  show heading: set text(fill: navy)
  show heading: set block(above: 1.5em, below: 0.8em)
  show heading.where(level: 1): set text(size: 13pt)
  show heading.where(level: 2): set text(size: 11pt)
  show table: set text(size: 8.5pt)
  body
}
