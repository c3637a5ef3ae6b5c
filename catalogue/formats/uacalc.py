"""UACalc's `.ua` files."""

import json
import re
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from html import escape
from itertools import chain, islice, product
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl, Locator

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from catalogue.errors import ReadError, quoted
from catalogue.formats.model import (
    Model,
    Named,
    Operation,
    check_row,
    numbering,
    operation,
    read_entries,
    read_size,
)
from catalogue.formats.quoting import as_text, unquoted
from catalogue.formats.text import Lines
from catalogue.limits import ALGEBRA_SIZE, XML_CHARACTERS

_WRAPPERS = {"algebra", "algebraList", "algebras"}
_DEEPEST = 64
_RELATIONS = "Relations, each with its arity and its table: "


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


def _inner(element: _Element) -> Model:
    return _model(element.children[0] if element.children else element.one("basicAlgebra"))


def _numbers(element: _Element, size: int) -> list[int]:
    array = element.one("intArray")
    text = ",".join(row.text for row in array.all("row") or [array])
    # In a congruence, a negative entry marks the root of a block. It is read as the size.
    return read_entries(re.sub(r"-\d+", str(size), text), element.tag, size + 1, array.line)


def _basic(element: _Element, size: int) -> Model:
    model = Model(
        element.line, size, [_operation(op, size) for op in element.one("operations").all("op")]
    )
    for desc in (each for each in element.all("desc") if each.text.startswith(_RELATIONS)):
        try:
            for name, arity, values in json.loads(desc.text.removeprefix(_RELATIONS)):
                entries = read_entries(str(values).strip("[]"), name, 2, desc.line)
                model.relations.append(operation(str(name), int(arity), entries, size, desc.line))
        except (TypeError, ValueError, RecursionError):
            raise ReadError(desc.line, "the relations in this description are damaged") from None
    for universe in element.all("universe"):
        names = [unquoted(" ".join(each.text.split())) for each in universe.children]
        check_row(names, "universe", size, universe.line)
        numbering(names, universe.line)
        model.names = None if names == list(map(str, range(size))) else tuple(names)
    return model


def _quotient(element: _Element, size: int) -> Model:
    inner = _inner(element.one("superAlgebra"))
    links = _numbers(given := element.one("congruence"), inner.size)
    check_row(links, "congruence", inner.size, given.line)
    roots = [x if link == inner.size else link for x, link in enumerate(links)]
    for _ in range(inner.size.bit_length()):
        roots = [roots[root] for root in roots]
    numbers = {root: i for i, root in enumerate(sorted(set(roots)))}
    block = [numbers[root] for root in roots]
    operations = []
    for name, arity, values in inner.operations:
        table: dict[tuple[int, ...], int] = {}
        for value, arguments in zip(values, product(block, repeat=arity), strict=False):
            if table.setdefault(arguments, block[value]) != block[value]:
                raise ReadError(given.line, f"this is not a congruence of {quoted(name)}")
        operations.append(Operation(name, arity, [table[key] for key in sorted(table)]))
    names = inner.names and tuple([inner.names[root] for root in numbers])
    return Model(element.line, len(numbers), operations, names=names)


def _on_tuples(line: int, factors: list[Model], tuples: list[tuple[int, ...]]) -> Model:
    """The subalgebra of a product. An IBSL needs no values of operations with more arguments."""
    read_size(len(tuples), line)
    if len(factors) * len(tuples) ** 2 > XML_CHARACTERS:
        raise ReadError(line, f"this product is past the limit of {XML_CHARACTERS:,} entries")
    if len({tuple(sorted(op[:2] for op in each.operations)) for each in factors}) != 1:
        raise ReadError(line, "the factors of a product must have the same operations")
    for each in tuples:
        if len(each) != len(factors) or any(
            x >= f.size for x, f in zip(each, factors, strict=True)
        ):
            raise ReadError(line, f"{quoted(list(each))} is no element of the larger algebra")
    numbers, columns = {each: x for x, each in enumerate(tuples)}, list(zip(*tuples, strict=True))
    model = Model(line, len(numbers), [])

    def values(factor: Model, column: tuple[int, ...], name: str, arity: int) -> Iterator[int]:
        table = next(op.values for op in factor.operations if op[:2] == (name, arity))
        if arity < 2:
            return map(table.__getitem__, column if arity else [0])
        return (table[factor.size * x + y] for x in column for y in column)

    for name, arity, _ in factors[0].operations:
        parts = [
            values(*pair, name, arity) for pair in zip(factors, columns, strict=True) if arity < 3
        ]
        try:
            model.operations.append(
                Operation(name, arity, [numbers[t] for t in zip(*parts, strict=True)])
            )
        except KeyError:
            raise ReadError(line, f"this subuniverse is not closed under {quoted(name)}") from None
    if any(each.names for each in factors):
        called = [
            [str(f.names[x] if f.names else x) for f, x in zip(factors, t, strict=True)]
            for t in tuples
        ]
        model.names = tuple([f"({','.join(each)})" if each[1:] else each[0] for each in called])
    return model


def _factors(element: _Element) -> list[Model]:
    if element.tag == "powerAlgebra":
        return [_inner(element.one("root"))] * read_size(element.one("power").text, element.line)
    listed = element.one("rootFactors" if element.all("rootFactors") else "factors")
    factors = [_inner(each) for each in listed.all("factor")]
    for powers in element.all("powers"):
        times = _numbers(powers, ALGEBRA_SIZE)
        check_row(times, "powers", len(factors), powers.line)
        factors = [each for each, count in zip(factors, times, strict=True) for _ in range(count)]
    return factors


def _product(element: _Element, size: int) -> Model:
    """The first coordinate varies fastest."""
    factors = _factors(element)
    tuples = islice(product(*[range(each.size) for each in reversed(factors)]), ALGEBRA_SIZE + 1)
    return _on_tuples(element.line, factors, [each[::-1] for each in tuples])


def _subalgebra(element: _Element, size: int) -> Model:
    inner = _inner(element.one("superAlgebra"))
    members = sorted(_numbers(element.one("subUniverse"), inner.size))
    return _on_tuples(element.line, [inner], [(x,) for x in members])


def _subproduct(element: _Element, size: int) -> Model:
    factors = _factors(element.one("superAlgebra", "bigProductAlgebra"))
    members = element.one("universe").all("productElem")
    tuples = [
        tuple(read_entries(each.text, "universe", ALGEBRA_SIZE, each.line)) for each in members
    ]
    return _on_tuples(element.line, factors, tuples)


_KINDS = {
    "basicAlgebra": _basic,
    "quotientAlgebra": _quotient,
    "productAlgebra": _product,
    "powerAlgebra": _product,
    "subAlgebra": _subalgebra,
    "subProductAlgebra": _subproduct,
}


def _model(element: _Element) -> Model:
    if element.tag not in _KINDS:
        raise ReadError(element.line, f"cannot read <{element.tag}>: only {', '.join(_KINDS)}")
    declared = element.one("cardinality")
    model = _KINDS[element.tag](element, size := read_size(declared.text, declared.line))
    if model.size != size:
        raise ReadError(
            declared.line, f"the declared size is {size}, but there are {model.size} elements"
        )
    model.name = " ".join("".join(each.text for each in element.all("algName")).split())
    return model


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


def _algebra(algebra: Named) -> Iterator[str]:
    t = algebra.tables
    operations: list[tuple[str, int, Iterable[Iterable[int]]]] = [
        ("join", 2, t.join),
        ("meet", 2, t.meet),
        ("neg", 1, [t.neg]),
        ("zero", 0, [[t.zero]]),
        ("one", 0, [[t.one]]),
        *[(symbol, 1, [row]) for symbol, row in algebra.further.items()],
        *[
            (escape(x.symbol.name), x.symbol.arity, algebra.rows(x))
            for x in algebra.added
            if not x.symbol.relation
        ],
    ]
    yield f"<algebra>\n  <basicAlgebra>\n    <algName>{escape(algebra.name)}</algName>\n"
    if relations := [[*x.symbol[:2], x.values] for x in algebra.added if x.symbol.relation]:
        warnings.warn(
            "UACalc has no relations: they go into its description, which only we read back",
            stacklevel=1,
        )
        yield f"    <desc>{_RELATIONS}{escape(json.dumps(relations), quote=False)}</desc>\n"
    yield f"    <cardinality>{len(t.neg)}</cardinality>\n"
    if algebra.names:
        names = "".join([f"      <elem>{escape(as_text(x))}</elem>\n" for x in algebra.labels()])
        yield f"    <universe>\n{names}    </universe>\n"
    yield "    <operations>\n"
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
    for each in chain(head, remaining):
        yield from _algebra(each)
    if len(head) != 1:
        yield "</algebraList>\n"
