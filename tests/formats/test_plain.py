"""Our own CSV."""

import csv

import catalogue
from catalogue import algebra


def test_our_csv_after_a_spreadsheet_has_had_it():
    header, row = csv.reader(catalogue.export("9.16", "csv").splitlines())
    lines = [f"{name.upper()} " for name in header[::-1]], [f'"{cell}"' for cell in row[::-1]]
    (found,) = catalogue.identify_text("\n".join(map("; ".join, lines)))
    assert found.id == "9.16"
    assert algebra({"sizes": [4.0, 2.0], "maps": [[1.0]]}).id == "6.1"
