"""Models as Mace4 and interpformat print them, made again from their tables.

The kept answers of those programs hold tables and a digest of the printed text, but not the text.
A test prints the tables with a function of this file and checks the digest. It then has, character
for character, what the program printed. This file imports nothing of the package.

A model is a list of tables. A table is its name, its arity and its entries, with one digit in base
36 for each entry, as in `["v", 2, "0111"]`.
"""

import re
from itertools import product
from string import ascii_lowercase, digits

_DIGITS = digits + ascii_lowercase
_TABLE = re.compile(r"(?:function|relation)\(([^(,]+)(?:\(([_,]+)\))?, *\[([\d,\s]+)\]")


def models_in(text):
    """The models in a text in the style `standard`."""
    return [
        [
            [name, places.count("_"), "".join(_DIGITS[int(x)] for x in entries.split(","))]
            for name, places, entries in _TABLE.findall(interpretation)
        ]
        for interpretation in text.split("interpretation(")[1:]
    ]


def size_of(model):
    return next(len(entries) for name, _, entries in model if name == "'")


def rows_of(entries, size):
    values = [_DIGITS.index(digit) for digit in entries]
    return [values[start : start + size] for start in range(0, len(values), size)]


def _line(values, width, separator=""):
    return separator.join(f"{value:{width}}" for value in values)


def standard(models, relations=(), in_rows=False):
    """The style `standard`, or with `in_rows` the style `standard2`."""
    text = ""
    for number, model in enumerate(models, 1):
        size, tables = size_of(model), []
        for name, arity, entries in model:
            rows = rows_of(entries, size)
            if in_rows and arity == 2:
                width = len(str(size - 1))
                body = ",".join(f"\n        {_line(row, width, ',')}" for row in rows)
            else:
                body = ",".join(_line(row, 1, ",") for row in rows)
            kind = "relation" if name in relations else "function"
            places = f"({','.join('_' * arity)})" if arity else ""
            tables.append(f"\n    {kind}({name}{places}, [{body}])")
        text += f"interpretation( {size}, [number = {number}], [{','.join(tables)}]).\n"
    return text


def standard2(models):
    return standard(models, in_rows=True)


def portable(models):
    texts = []
    for number, model in enumerate(models, 1):
        size, tables = size_of(model), []
        for name, arity, entries in model:
            rows = [_line(row, 2, ",") for row in rows_of(entries, size)]
            if arity == 2:
                body = "[\n" + ",\n".join(f"          [{row}]" for row in rows) + "\n        ]"
            else:
                body = f"[{rows[0]}]" if arity else rows[0]
            tables.append(f'      ["function", "{name}", {arity},\n        {body}\n      ]')
        head = f'  [{size},\n    [ "=(number,{number})" ],\n    [\n'
        texts.append(head + ",\n".join(tables) + "\n    ]\n  ]")
    return "[\n" + ",\n".join(texts) + "\n]\n"


def _grid(arity, rows, size, width, margin):
    """A unary or binary table with its header. `margin` is the width of the side's numbers."""
    top, rule = _line(range(size), width), "-" * width * size
    if arity == 1:
        indent = " " * (margin + 2)
        return f"{indent}{top}\n    {'-' * (margin - 2)}{rule}\n{indent}{_line(rows[0], width)}\n"
    body = "".join(f"{x:{margin}} |{_line(row, width)}\n" for x, row in enumerate(rows))
    return f"{'':{margin}} |{top}\n    {'-' * (margin - 3)}+{rule}\n{body}"


def tabular(models):
    """The style `tabular` of interpformat, in which entries of two digits run together."""
    text = ""
    for number, model in enumerate(models, 1):
        size = size_of(model)
        text += f"% number = {number}\n\n% Interpretation of size {size}\n"
        for name, arity, entries in model:
            rows = rows_of(entries, size)
            body = "\n" + _grid(arity, rows, size, 2, margin=6) if arity else f"{rows[0][0]}\n"
            text += f"\n {name} : {body}"
    return text


def banner(title):
    """The line that opens a part of Mace4's log."""
    return f"{'=' * 30} {title} ".ljust(70, "=") + "\n"


def tabular_log(models):
    """The part of Mace4's log, under its option -p1, that holds models of one size."""
    size = size_of(models[0])
    text = banner(f"DOMAIN SIZE {size}")
    for model in models:
        for name, arity, entries in model:
            rows = rows_of(entries, size)
            if arity == 0:
                text += f"\n {name} : {rows[0][0]}\n"
            elif arity <= 2:
                width = 2 if size <= 10 else 3
                text += f"\n {name} :\n{_grid(arity, rows, size, width, margin=5)}"
            else:
                for at, digit in zip(product(range(size), repeat=arity), entries, strict=True):
                    text += f"{name}({_line(at, 1, ',')}) = {_DIGITS.index(digit)}.\n"
    return text
