"""Long lists in pages, which are numbered from 1 by the field `page` of the address."""

from typing import NamedTuple
from urllib.parse import urlencode

from catalogue.errors import InputError, quoted

# Python refuses to read a number with very many digits.
_MOST_DIGITS = 99


class NoPageError(InputError):
    """A list has no such page."""


class Pager(NamedTuple):
    """Which page of a list is wanted."""

    fields: dict[str, str]
    """The visitor's fields. Links to other pages carry them on, so that the filters stay."""
    number: int
    length: int
    """How many entries a full page has."""

    @classmethod
    def of(cls, fields: dict[str, str], length: int) -> "Pager":
        text = fields.get("page", "1")
        is_number = text.isascii() and text.isdigit() and len(text) <= _MOST_DIGITS
        if not is_number or int(text) == 0:
            raise NoPageError(f"there is no page {quoted(text)}: pages are numbered from 1")
        return cls(fields, int(text), length)

    @property
    def before(self) -> int:
        """How many entries are on the earlier pages."""
        return (self.number - 1) * self.length

    def last(self, total: int) -> int:
        """The number of the last page. An empty list has one page."""
        return max(1, (total + self.length - 1) // self.length)

    def check(self, total: int) -> None:
        """Refuse this page if a list of this length does not reach it."""
        last = self.last(total)
        if self.number > last:
            raise NoPageError(f"there is no page {self.number}: this list has pages 1 to {last}")

    def past_the_end(self) -> NoPageError:
        """The error for a list of unknown length that turned out not to reach this page."""
        return NoPageError(f"there is no page {self.number}: the list ends before it")

    def address(self, number: int) -> str:
        """The relative address of another page."""
        return "?" + urlencode(self.fields | {"page": number})

    def links(self, more: bool, total: int | None) -> dict[str, str]:
        """The text and address of each link. `more` says whether there is a next page."""
        targets = {}
        if self.number > 1:
            targets["First"] = 1
            targets["Previous"] = self.number - 1
        if more:
            targets["Next"] = self.number + 1
        if total and self.last(total) != self.number:
            targets["Last"] = self.last(total)
        return {text: self.address(number) for text, number in targets.items()}
