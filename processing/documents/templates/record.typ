// The sheet record: each sheet starts a page. Every text comes from the data.

#import "house.typ": *
#let data = json("data.json")
#let labels = data.labels
#show: house.with(data.head)
// Only a record that runs over needs its sheet named again.
#set page(margin: (top: 18mm), header: context {
  let earlier = query(selector(heading).before(here()))
  let next = query(selector(heading).after(here())).at(0, default: none)
  if earlier.len() > 0 and (next == none or next.location().page() != here().page()) {
    small(data.head.title + " · " + earlier.last().body)
  }
})
#set page(footer: none) if data.part // records.typ adds it
#set text(size: 8.5pt)
#set par(leading: 0.45em, spacing: 0pt)
#set block(spacing: 0pt)
#show heading.where(level: 1): set text(size: 17pt)
#show heading: set block(above: 0pt, below: 0pt)

#let inset = (x: 3pt, y: 2.9pt)
#let hairline = (bottom: 0.3pt + rule)

#let section(title, aside) = block(
  above: 3.6mm, width: 100%, fill: wash, inset: (x: 3pt, y: 3.5pt), sticky: true,
  { text(size: 10pt, weight: "bold", fill: navy, title); h(1fr); aside },
)

#let pair((label, said)) = (
  text(fill: muted, label),
  if said == none { text(fill: muted, style: "italic", labels.unknown) } else { words(said) },
)
#let pairs(items, columns: (40mm, 1fr)) = grid(
  columns: columns, inset: inset, stroke: hairline, ..items.map(pair).flatten(),
)

// Down the left half, then down the right.
#let halves(items) = {
  let half = calc.ceil(items.len() / 2)
  let rows = range(half).map(i => (..pair(items.at(i)), none, ..pair(items.at(half + i, default: ("", "")))))
  grid(
    columns: (47mm, 1fr, 4mm, 58mm, 0.85fr), inset: inset,
    stroke: (x, _) => if x != 2 { hairline },
    ..rows.flatten(),
  )
}

#let judged(columns, alignment, header, rows) = grid(
  columns: columns, inset: (x, _) => inset + if x > 0 { (left: 6pt) }, align: alignment,
  stroke: (_, y) => if y == 0 { (bottom: 0.6pt + navy) } else { hairline },
  ..header.map(text.with(fill: navy, weight: "bold")),
  ..rows.map(row => (..row.cells, toned(row.code, row.word))).flatten(),
)

#let is-long((_, said)) = said != none and said.clusters().len() > 16
#let production = {
  pairs(data.production.filter(is-long), columns: (47mm, 1fr))
  halves(data.production.filter(item => not is-long(item)))
}
#let checks = judged((1fr, 20mm, 20mm, 52mm, 25mm), (left, right, right, right, right), labels.checks, data.checks)

#for sheet in data.sheets {
  pagebreak(weak: true)
  grid(
    columns: (auto, 1fr), gutter: 6mm, align: (left + bottom, right + bottom),
    text(size: 13pt, fill: navy, upper(data.head.title)),
    heading(words(sheet.name)),
  )
  v(2.5mm)
  line(length: 100%, stroke: 1pt + navy)

  section(labels.sheet, none)
  grid(
    columns: (1fr, 52mm), gutter: 4mm,
    pairs(sheet.identity),
    pad(top: 1.5mm, box(width: 52mm, height: 49mm, align(right + horizon, {
      if sheet.picture == none { align(center, small(labels.no_picture)) } else {
        image(sheet.picture, width: 100%, height: 100%, fit: "contain", alt: sheet.name)
      }
    }))),
  )
  pairs(sheet.file)

  section(labels.production, small(labels.stated))
  production
  pairs(sheet.photos, columns: (47mm, 1fr))

  section(labels.accuracy, small(labels.binds))
  judged((1fr, ..(auto,) * 5, 25mm), (left, ..(right,) * 6), labels.figures, sheet.figures)
  v(2mm)
  checks
  if data.exclusions != none { block(inset: inset, small(data.exclusions)) }

  section(labels.decision, text(size: 10pt, toned(sheet.status.code, sheet.status.word)))
  pairs(sheet.decision)
}

#extent
