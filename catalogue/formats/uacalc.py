"""UACalc's `.ua` files."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from html import escape
from itertools import chain, islice, product
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl, Locator

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from catalogue.errors import quoted
from catalogue.formats.model import (
    Model,
    Named,
    Operation,
    check_row,
    operation,
    read_entries,
    read_size,
)
from catalogue.formats.text import Lines, ReadError
from catalogue.limits import XML_CHARACTERS

_WRAPPERS = {"algebra", "algebraList", "algebras"}
_DEEPEST = 64


@dataclass(slots=True)
class _Element:
    tag: str
    line: int
    pieces: list[str] = field(default_factory=list)
    children: list["_Element"] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def all(self, tag: str) -> list["_Element"]:
        return [child for child in self.children if child.tag == tag]

    def one(self, *path: str) -> "_Element":
        if not (found := self.all(path[0])):
            raise ReadError(self.line, f"<{self.tag}> has no <{path[0]}>")
        return found[0].one(*path[1:]) if path[1:] else found[0]


class _Collector(ContentHandler):
    """Builds one algebra's elements at a time, with their lines."""

    def __init__(self, locator: Locator, first_line: int) -> None:
        super().__init__()
        self.locator, self.first_line = locator, first_line
        self.open: list[_Element] = []
        self.finished: list[_Element] = []

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        element = _Element(name, self.first_line + (self.locator.getLineNumber() or 1) - 1)
        if len(self.open) == _DEEPEST:
            raise ReadError(element.line, "the XML is nested too deeply")
        if self.open:
            self.open[-1].children.append(element)
        elif name in _WRAPPERS:
            return
        self.open.append(element)

    def characters(self, content: str) -> None:
        if self.open:
            self.open[-1].pieces.append(content)

    def endElement(self, name: str) -> None:
        if self.open and (element := self.open.pop()) and not self.open:
            self.finished.append(element)


def _operation(op: _Element, size: int) -> Operation:
    name, arity = (op.one("opSymbol", tag).text.strip() for tag in ("opName", "arity"))
    if not re.fullmatch("[0-9]{1,3}", arity):
        raise ReadError(op.line, f"the arity {quoted(arity)} of {quoted(name)} is not a number")
    array = op.one("opTable", "intArray")
    rows = array.all("row") or [array]
    values = []
    for row in rows:
        values += (entries := read_entries(row.text, name, size, row.line))
        if len(rows) > 1:
            check_row(entries, name, size, row.line)
    return operation(name, int(arity), values, size, op.line)


def _quotient(element: _Element) -> tuple[int, list[Operation]]:
    above = element.one("superAlgebra")
    inner = _model(above.children[0] if above.children else above.one("basicAlgebra"))
    array = element.one("congruence", "intArray")
    text = ",".join(row.text for row in array.all("row") or [array])
    # An entry is an element's parent in its block or, if negative, marks the block's root.
    links = read_entries(
        re.sub(r"-\d+", str(inner.size), text), "congruence", inner.size + 1, array.line
    )
    check_row(links, "congruence", inner.size, array.line)
    roots = [x if link == inner.size else link for x, link in enumerate(links)]
    for _ in range(inner.size.bit_length()):
        roots = [roots[root] for root in roots]
    numbers = {root: i for i, root in enumerate(sorted(set(roots)))}
    block = [numbers[root] for root in roots]
    operations = []
    for name, arity, values in inner.operations:
        table: dict[tuple[int, ...], int] = {}
        for arguments, value in zip(product(block, repeat=arity), values, strict=True):
            if table.setdefault(arguments, block[value]) != block[value]:
                raise ReadError(array.line, f"this is not a congruence of {quoted(name)}")
        operations.append(Operation(name, arity, [table[key] for key in sorted(table)]))
    return len(numbers), operations


def _model(element: _Element) -> Model:
    if element.tag not in ("basicAlgebra", "quotientAlgebra"):
        raise ReadError(
            element.line,
            f"cannot read <{element.tag}>: only <basicAlgebra> and <quotientAlgebra>, so have "
            "UACalc make a basic algebra of it",
        )
    declared = element.one("cardinality")
    size = read_size(declared.text, declared.line)
    if element.tag == "basicAlgebra":
        operations = [_operation(op, size) for op in element.one("operations").all("op")]
    else:
        blocks, operations = _quotient(element)
        if blocks != size:
            raise ReadError(
                declared.line, f"the declared size is {size}, but there are {blocks} blocks"
            )
    name = " ".join("".join(each.text for each in element.all("algName")).split())
    return Model(element.line, size, operations, name)


def read(lines: Lines) -> Iterator[Model]:
    first, opening = next(lines)
    parser = DefusedExpatParser()
    collector = _Collector(parser, first)
    parser.setContentHandler(collector)
    length = 0
    try:
        for number, line in chain([(first, opening.lstrip())], lines):
            if (length := length + len(line) + 64 * line.count("<")) > XML_CHARACTERS:
                raise ReadError(
                    number, f"an algebra is past the limit of {XML_CHARACTERS:,} characters"
                )
            parser.feed(line + "\n")
            while collector.finished:
                length = 0
                yield _model(collector.finished.pop(0))
        parser.close()
    except SAXParseException as error:
        cut = error.getMessage() in ("no element found", "unclosed token")
        cause = "the file is cut off" if cut else f"bad XML ({error.getMessage()})"
        raise ReadError(min(number, first + (error.getLineNumber() or 1) - 1), cause) from None
    except DefusedXmlException:
        raise ReadError(number, "XML entities and external references are refused") from None
    yield from map(_model, collector.finished)


def _algebra(
    name: str, operations: list[tuple[str, int, Iterable[Iterable[int]]]], size: int
) -> Iterator[str]:
    yield f"<algebra>\n  <basicAlgebra>\n    <algName>{escape(name)}</algName>\n"
    yield f"    <cardinality>{size}</cardinality>\n    <operations>\n"
    for symbol, arity, rows in operations:
        yield f"      <op>\n        <opSymbol>\n          <opName>{symbol}</opName>\n"
        yield f"          <arity>{arity}</arity>\n        </opSymbol>\n"
        yield "        <opTable>\n          <intArray>\n"
        for x, row in enumerate(rows):
            label = f' r="[{x}]"' if arity == 2 else ""
            yield f"            <row{label}>{','.join(map(str, row))}</row>\n"
        yield "          </intArray>\n        </opTable>\n      </op>\n"
    yield "    </operations>\n  </basicAlgebra>\n</algebra>\n"


def write(algebras: Iterable[Named]) -> Iterator[str]:
    """One algebra, or a list of them."""
    remaining = iter(algebras)
    head = list(islice(remaining, 2))
    yield '<?xml version="1.0"?>\n' + ("" if len(head) == 1 else "<algebraList>\n")
    for name, t in chain(head, remaining):
        yield from _algebra(
            name,
            [
                ("join", 2, t.join),
                ("meet", 2, t.meet),
                ("neg", 1, [t.neg]),
                ("zero", 0, [[t.zero]]),
                ("one", 0, [[t.one]]),
            ],
            len(t.neg),
        )
    if len(head) != 1:
        yield "</algebraList>\n"
