// Sets the blocks of `processing.documents.report.blocks`.
#import "house.typ": *

#let drawn(figure) = box(width: figure.width * 1mm, height: figure.height * 1mm, clip: figure.picture != none, {
  if figure.instead != none {
    rect(width: 100%, height: 100%, fill: wash, stroke: 0.3pt + rule, align(
      center + horizon,
      text(size: 7pt, fill: muted, words(figure.instead)),
    ))
  } else {
    let under = figure.picture
    if under != none {
      let sides = (width: under.width * 1mm, height: under.height * 1mm)
      place(top + left, dx: under.x * 1mm, dy: under.y * 1mm, image(under.file, fit: "stretch", ..sides))
    }
    place(top + left, image(bytes(figure.svg), format: "svg", width: 100%, height: 100%))
    for each in figure.labels {
      let said = text(size: each.size * 1pt, each.text)
      if each.plate { said = box(fill: white, outset: (x: 1.5pt, y: 1.8pt), said) }
      if each.turned { said = rotate(-90deg, said) }
      // In a wide box, of which one side or the middle lies on the spot.
      let (side, shift) = (left: (left, 0mm), center: (center, 80mm), right: (right, 160mm)).at(each.side)
      let room = box(width: 160mm, height: 6mm, align(side + horizon, said))
      place(top + left, dx: each.x * 1mm - shift, dy: each.y * 1mm - 3mm, room)
    }
  }
})

#let filled(cell) = if type(cell) == str { words(cell) } else {
  if cell.tone == none { words(cell.text) } else if cell.tone == "plain" { strong(cell.text) } else {
    toned(cell.tone, cell.text)
  }
  if cell.below != "" {
    if cell.text != "" { linebreak() }
    text(size: 7.5pt, fill: muted, words(cell.below))
  }
}

#let tabulated(part) = if part.rows.len() > 0 {
  let group(title) = table.header(level: 2, table.cell(colspan: part.columns.len(), fill: wash, strong(title)))
  block(breakable: not part.whole, listing(
    part.columns.map(each => if each.share == 0 { auto } else { each.share * 1fr }),
    part.header,
    part.rows.map(row => if row.len() == 1 { group(row.first()) } else { row.map(filled) }),
    align: part.columns.map(each => if each.right { right } else { left }),
  ))
}

#let gallery(part) = for row in part.items.chunks(part.columns) {
  block(breakable: false, below: 4mm, grid(
    columns: row.map(each => each.figure.width * 1mm),
    column-gutter: 3.2mm,
    ..row.map(each => {
      set par(leading: 0.45em, spacing: 0.6em)
      block(drawn(each.figure), below: 1.8mm)
      if each.title != "" { text(size: 8.5pt, strong(words(each.title))) }
      for line in each.lines { linebreak() + text(size: 7.5pt, fill: muted, words(line)) }
    }),
  ))
}

// One without a title heads what follows.
#let card(part) = block(breakable: not part.whole, sticky: part.title == "", grid(
  columns: (part.figure.width * 1mm, 1fr),
  column-gutter: 5mm,
  drawn(part.figure),
  {
    let title = if part.tone == none { strong(part.title) } else { toned(part.tone, part.title) }
    if part.title != "" { block(below: 2mm, inset: (left: 4pt), title) }
    facts(part.pairs, label-width: 30mm)
  },
))

// A checksum is one run of text, so that it can be copied whole.
#let checksums(part) = {
  show table: set text(size: 7pt)
  table(
    columns: (1fr, 10mm, 15mm, 87mm),
    inset: (x: 2.5pt, y: 2pt),
    stroke: (_, y) => if y == 0 { (bottom: 0.7pt + navy) },
    fill: (_, y) => if y > 0 and calc.even(y) { wash },
    table.header(..part.header.map(each => text(weight: "bold", fill: navy, each))),
    ..part.rows.map(((name, version, status, sum)) => (
      words(name, longest: 42), version, status, text(font: "DejaVu Sans Mono", size: 6.2pt, top-edge: 4.6pt, sum),
    )).flatten(),
  )
}

#let setters = (
  heading: part => heading(level: part.level, words(part.text)),
  paragraph: part => par(words(part.text)),
  note: part => block(above: 0.9em, small(words(part.text))),
  facts: part => facts(part.pairs, label-width: 58mm),
  legend: part => block(sticky: true, par(leading: 1em, part.items.map(((sample, said)) => box(
    grid(columns: 2, column-gutter: 1.5mm, align: horizon, drawn(sample), text(size: 8.5pt, said)),
  )).join(h(5mm)))),
  table: tabulated,
  gallery: gallery,
  card: card,
  checksums: checksums,
)

#let set-blocks(parts) = for part in parts { setters.at(part.kind)(part) }

#let masthead(head, subtitle) = block(below: 6mm, {
  text(size: 9pt, fill: muted, tracking: 0.6pt, upper(subtitle))
  block(above: 3.5mm, below: 4mm, grid(
    columns: (1fr, auto),
    align: bottom,
    text(size: 24pt, weight: "bold", fill: navy, head.title),
    if head.draft != none { box(stroke: 0.8pt + tones.fail, inset: 5pt, toned("fail", head.draft)) },
  ))
  line(length: 100%, stroke: 1.2pt + navy)
})
