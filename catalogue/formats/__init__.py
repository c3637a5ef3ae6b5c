"""File formats, one module each."""

# The suffix of a file in each format that we write.
SUFFIXES = {
    "json": "json",
    "csv": "csv",
    "mace4": "models",
    "uacalc": "ua",
    "gap": "g",
    "latex": "tex",
}
