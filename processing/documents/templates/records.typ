// Finished pages of record.typ as one document, with its page numbers and a bookmark for each sheet.

#import "house.typ": house
#let data = json("data.json")
#show: house.with(data.head)
#show heading: none

#for each in data.pages {
  let bookmark = if each.name != none { heading(each.name) }
  page(header: none, background: image(each.part, page: each.page), [#bookmark])
}
