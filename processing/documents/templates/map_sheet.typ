// The printed map sheet. Lengths in the data are millimetres, from the page's top left corner.

#import "house.typ": words

#let data = json("data.json")
#let (head, sheet) = (data.head, data.page)
#let grey = luma(80)
#let red = rgb("#b3261e")
#let inner = (sheet.width - 2 * sheet.side) * 1mm

#set document(title: head.type + " " + head.code, date: none)
#set page(width: sheet.width * 1mm, height: sheet.height * 1mm, margin: 0mm)
#set text(font: "Libertinus Serif", size: if sheet.columns == 5 { 9pt } else { 8pt }, lang: data.language, number-width: "tabular")
#set par(leading: 0.5em, spacing: 0.8em)

#let at(x, y, body) = place(top + left, dx: x * 1mm, dy: y * 1mm, body)

#let lettering(each) = {
  set text(
    size: each.size * 1pt,
    weight: if each.bold { "bold" } else { "regular" },
    style: if each.italic { "italic" } else { "normal" },
  )
  let centred(..style) = context {
    let said = text(..style, each.text)
    let (width, height) = measure(said)
    let whole = move(dx: -width / 2, dy: -height / 2, box(width: width + 1pt, said))
    at(each.x, each.y, rotate(each.angle * 1deg, origin: top + left, whole))
  }
  if each.halo != none {
    let halo = rgb(each.halo)
    pdf.artifact(centred(fill: halo, stroke: (paint: halo, thickness: 0.5pt + each.size * 0.09pt, join: "round")))
  }
  centred(fill: rgb(each.colour))
}

#let drawn(drawing) = box(width: drawing.width * 1mm, height: drawing.height * 1mm, {
  at(0, 0, image(drawing.file, width: drawing.width * 1mm, height: drawing.height * 1mm, fit: "stretch"))
  drawing.texts.map(lettering).join()
})

// Users' text has no set length, so it is set smaller until it fits.
#let fitted(height, body) = layout(room => {
  let fits(share) = measure(block(width: room.width, text(size: share * 1em, body))).height <= height
  let share = (1, 0.92, 0.84, 0.76, 0.68, 0.6, 0.5, 0.4, 0.3).find(fits)
  if share == none { block(height: height, clip: true, text(size: 0.3em, body)) } else { text(size: share * 1em, body) }
})

#let pairs(rows, columns: (auto, 1fr), align: left) = grid(
  columns: columns, column-gutter: 2.5mm, row-gutter: 0.78em, align: align,
  ..rows.map(((label, said)) => (text(fill: grey, label), words(said))).flatten(),
)

#let body-height = (sheet.note_height - 6) * 1mm
#let note(title, body) = block(width: 100%, height: sheet.note_height * 1mm, stack(
  text(weight: "bold", tracking: 0.06em, upper(title)),
  1.3mm, line(length: 100%, stroke: 0.15mm), 2.4mm,
  body,
))
#let illustrated(part, beside) = note(part.title, if part.drawing == none {
  text(fill: grey, part.lacking)
} else {
  grid(columns: (auto, 1fr), column-gutter: 2.5mm, drawn(part.drawing), fitted(body-height, beside(part)))
})

#let basis = note(data.basis.title, fitted(body-height, pairs(data.basis.pairs)))
#let relief = illustrated(data.relief, part => pairs(part.pairs, columns: (auto, auto), align: (left, right)))
#let divisions = illustrated(data.divisions, part => part.key.map(each => par(hanging-indent: 1em, words(each))).join())
#let credits = {
  let part = data.credits
  let said = fitted(body-height, {
    pairs(part.pairs)
    if part.rights != "" { par(text(size: 0.88em, words(part.rights))) }
  })
  note(part.title, if part.barcode == none { said } else {
    let code = stack(spacing: 1.2mm, align(center, text(size: 7.5pt, part.isbn)), drawn(part.barcode))
    grid(columns: (1fr, part.barcode.width * 1mm), column-gutter: 1mm, said, code)
  })
}
#let scale-note = align(center, stack(
  spacing: if sheet.columns == 5 { 3mm } else { 2mm },
  text(size: 20pt, weight: "bold", data.scale.title),
  ..data.scale.bars.map(drawn),
  data.scale.lines.join(if sheet.columns == 5 { linebreak() } else { "  ·  " }),
))

#for tile in data.tiles {
  let size = (width: tile.width * 1mm, height: tile.height * 1mm)
  let picture = box(..size, image(tile.file, ..size, fit: "stretch"))
  at(tile.x, tile.y, rotate(tile.angle * 1deg, origin: top + left, picture))
}
#at(0, 0, drawn(data.map))

#let large = if sheet.columns == 2 { 13pt } else { 20pt }
#let heading-of(size, body) = text(size: size, weight: "bold", fitted(size * 0.9, words(body)))
#at(sheet.side, 9, block(width: inner, height: 12mm, grid(
  columns: (1fr, 1.2fr, 1fr), rows: 12mm, column-gutter: 4mm,
  align: (left + bottom, center + bottom, right + bottom),
  stack(
    spacing: 2mm,
    text(size: 9pt, fitted(3mm, words(head.project))),
    text(tracking: 0.08em, heading-of(large, upper(head.type))),
  ),
  if head.name != "" { text(tracking: 0.1em, heading-of(large * 1.35, upper(head.name))) },
  stack(
    spacing: 2mm,
    if head.draft != none { text(size: 11pt, fill: red, weight: "bold", tracking: 0.12em, head.draft) },
    heading-of(large, head.code),
  ),
)))

#at(sheet.side, sheet.notes_top, block(width: inner, if sheet.columns == 5 {
  let half(..notes) = grid(column-gutter: 7mm, ..notes)
  grid(
    columns: (1fr, 128mm, 1fr), column-gutter: 2mm,
    half(columns: (1fr, 1.2fr), basis, relief), scale-note, half(columns: (1fr, 1.7fr), divisions, credits),
  )
} else {
  stack(
    block(width: 100%, height: (sheet.scale_height + sheet.gap) * 1mm, scale-note),
    grid(
      columns: if sheet.columns == 4 { (1fr, 1.2fr, 0.85fr, 1.5fr) } else { (1fr, 1.5fr) },
      column-gutter: 7mm, row-gutter: sheet.gap * 1mm,
      basis, relief, divisions, credits,
    ),
  )
}))

#at(sheet.side, sheet.height - 10, block(width: inner, text(size: 6.5pt, fill: grey, head.footer)))
