"""Operation tables as people type them and as programs print them.

Such a file does not say where its cells are, what its elements are, or which table is which. So we
try each possibility, and keep the one that accounts for the whole file. The terms are these:

- A *cut* divides the file into rows of cells (`rows`). `cells` cuts plain text, Markdown and CSV,
  `tex` cuts LaTeX, `lists` printed lists, and `workbook` the `sheets` from `xlsx` and `ods`.
  `positions` rewrites a cut whose cells are merged or blank, or have remarks beside them.
- A *layout* is a proposal for the elements, and for where they stand as headings (`layouts`).
  The *top* of a table is the elements along its header, its *side* is those down its first column,
  and its *corner* is the cell where the two meet.
- Under one layout, `tables` and `equations` find the operations, and `captions` names them.
  `added_symbols` has taken out the relations and the further constants before.
- An *account* is one algebra under one layout, with every other line put down as a caption or as
  unread (`accounting`).

`weighing` is the entry point. It compares the accounts and the cuts, and takes the best.
"""
