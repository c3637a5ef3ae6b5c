"""Long lists in pages."""

from typing import NamedTuple
from urllib.parse import urlencode

from catalogue.errors import InputError, quoted


class NoPageError(InputError):
    """A list has no such page."""


class Pager(NamedTuple):
    fields: dict[str, str]
    number: int
    length: int

    @classmethod
    def of(cls, fields: dict[str, str], length: int) -> "Pager":
        text = fields.get("page", "1")
        if not (text.isascii() and text.isdigit() and len(text) < 100 and int(text)):
            raise NoPageError(f"there is no page {quoted(text)}: pages are numbered from 1")
        return cls(fields, int(text), length)

    @property
    def before(self) -> int:
        """How many are on the earlier pages."""
        return (self.number - 1) * self.length

    def last(self, total: int) -> int:
        return max(1, -(-total // self.length))

    def check(self, total: int) -> None:
        if self.number > (last := self.last(total)):
            raise NoPageError(f"there is no page {self.number}: this list has pages 1 to {last}")

    def address(self, number: int) -> str:
        return "?" + urlencode(self.fields | {"page": number})

    def links(self, more: bool, total: int | None) -> dict[str, str]:
        targets = {
            "First": 1,
            "Previous": self.number - 1,
            "Next": more and self.number + 1,
            "Last": total and self.last(total),
        }
        return {name: self.address(x) for name, x in targets.items() if x and x != self.number}
