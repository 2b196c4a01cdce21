// The acceptance report.
#import "house.typ": *
#import "report_blocks.typ": masthead, set-blocks
#let data = json("data.json")
#let front = data.front
#show: house.with(data.head)

#let findings = {
  show table: set text(size: 9.5pt)
  facts(front.facts)
  let tone = if front.tone == none { muted } else { tones.at(front.tone) }
  block(width: 100%, above: 6mm, fill: wash, stroke: (left: 3pt + tone), inset: (x: 5mm, y: 4mm), {
    block(below: 3mm, text(size: 16pt, weight: "bold", fill: tone, front.outcome))
    front.verdict.label + ": " + toned(front.verdict.tone, front.verdict.text)
  })
  block(above: 6mm, text(size: 11pt, weight: "bold", fill: navy, front.reasons_title))
  enum(spacing: 0.85em, ..front.reasons.map(words))
}

// Long names and many reasons are set smaller, so the signatures never leave the page.
#let fitted(body) = layout(room => {
  let factor = 1
  while measure(body, width: room.width / factor).height * factor > room.height { factor *= 0.95 }
  place(top + left, scale(factor * 100%, origin: top + left, block(
    width: room.width / factor,
    height: room.height / factor,
    body,
  )))
})

#let signer(role) = rect(width: 100%, stroke: 0.4pt + rule, inset: 3mm, {
  text(weight: "bold", fill: navy, role)
  for blank in front.blanks {
    block(above: 12mm, below: 1.4mm, line(length: 100%, stroke: (paint: muted, thickness: 0.5pt, dash: "dotted")))
    align(center, small(blank))
  }
})

#block(height: 100%, breakable: false, grid(
  rows: (auto, 1fr, auto),
  columns: 100%,
  row-gutter: 5mm,
  masthead(data.head, data.subtitle),
  block(width: 100%, height: 100%, fitted(findings)),
  grid(columns: (1fr,) * 3, column-gutter: 3mm, ..front.signers.map(signer)),
))

#set heading(numbering: "1.1.")
#outline(title: data.contents, depth: 1)
#set-blocks(data.body)
#place-pages(data.pages)
