// Some pages of a long report or correction list, without their headers and footers.
#import "house.typ": *
#import "report_blocks.typ": set-blocks
#let data = json("data.json")
#show: house.with(data.head)
#set page(header: none, footer: none)
#set heading(numbering: "1.1.")
#counter(heading).update(data.numbers)

#set-blocks(data.body)
#extent
