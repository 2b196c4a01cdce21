// Finished pages of record.typ as one document, with its page numbers and a bookmark for each sheet.

#import "house.typ": house, place-pages
#let data = json("data.json")
#show: house.with(data.head)
#set page(header: none)

#place-pages(data.pages)
