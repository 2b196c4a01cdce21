// The correction list.
#import "house.typ": *
#import "report_blocks.typ": masthead, set-blocks
#let data = json("data.json")
#show: house.with(data.head)
#set heading(numbering: "1.")

#masthead(data.head, data.subtitle)
#set-blocks(data.opening + data.body)
#place-pages(data.pages)
