"""The rows of a CSV file, where a quoted cell may run over several lines.

A spreadsheet writes such a cell for a heading or a remark with a line break in it. `whole_rows`
puts the lines of each row together, with a space for the break, and `delimited` cuts a row.
"""

import csv
import re
from collections.abc import Callable, Iterable, Iterator

from catalogue.errors import ReadError
from catalogue.limits import TYPED_CHARACTERS

# The text of a quoted cell, in which a quotation mark is written twice.
_INSIDE = r'(?:[^"]++|"")*+'


def delimited(delimiter: str) -> Callable[[str], list[str]]:
    """A function that cuts one row of CSV into its cells."""

    def cells(row: str) -> list[str]:
        csv.field_size_limit(TYPED_CHARACTERS)
        return next(csv.reader([row], delimiter=delimiter, skipinitialspace=True), [])

    return cells


def whole_rows(lines: Iterable[tuple[int, str]], delimiter: str) -> Iterator[tuple[int, str]]:
    """Each row, with the number of its first line. A cell that is never closed is refused."""
    whole_cell = rf' *+(?:"{_INSIDE}"|(?!"))[^{delimiter}]*+{delimiter}'
    ends_inside_cell = re.compile(rf'(?:{whole_cell})*+ *+"{_INSIDE}').fullmatch
    # Any other quotation mark belongs to a later cell, and would make us swallow the rows between.
    goes_on_or_closes = re.compile(rf'{_INSIDE}(?:$|" *(?:{delimiter}|$))').match
    lines = iter(lines)
    for number, line in lines:
        parts, length = [line], len(line)
        is_open = '"' in line and ends_inside_cell(line)
        while is_open:
            _, following = next(lines, (0, None))
            if following is None or length > TYPED_CHARACTERS or not goes_on_or_closes(following):
                raise ReadError(number, "a quotation mark opens a cell here, and none closes it")
            parts.append(following)
            length += len(following) + 1
            is_open = ends_inside_cell('"' + following)
        yield number, " ".join(parts)
