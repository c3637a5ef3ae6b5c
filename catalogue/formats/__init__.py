"""File formats, one module each.

`reading` is the entry point for reading. It decodes a file (`text`), tells its format, and returns
each algebra as a `model.Model`, whose operations have only the file's names. `signature` then says
which of them are the join, the meet and the negation. Tables that people type have a package of
their own, `typed`. A module that writes a format has a function `write`, which takes `model.Named`.
"""

# The suffix of a file in each format that we write.
SUFFIXES = {
    "json": "json",
    "csv": "csv",
    "mace4": "models",
    "uacalc": "ua",
    "gap": "g",
    "latex": "tex",
}
