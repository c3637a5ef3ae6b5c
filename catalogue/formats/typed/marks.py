"""The patterns by which `reading` notices typed tables, without loading their readers."""

import re

TEX_ENVIRONMENT = (
    r"(?:array|tabular[xy*]?|longtable|tblr|Nice(?:Tabular|Array)|(?:[pbvBV]|small)?matrix)"
)
"""A pattern for the names of the environments of LaTeX that hold a table."""
TEX_START = re.compile(rf"\\begin\{{{TEX_ENVIRONMENT}\}}")

LISTS_START = re.compile(r"""\s*\[\s*\[\s*(?![\s\[\]{]|Model\(|[^\s,\]]*+\s*,\s*(?:\[|$))""")
"""The start of a list of lists of entries. No file in a format with a mark has it."""
