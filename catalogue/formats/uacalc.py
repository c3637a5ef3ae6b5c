"""UACalc's `.ua` files.

The XML is parsed as a stream, and the elements of one algebra at a time are kept as a tree. A
`basicAlgebra` lists its tables. The other kinds describe an algebra by how it is made from others,
and their tables are computed here, with the elements in UACalc's own order. Each kind has a
function, and `_KINDS` lists them.
"""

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

# The tags around whole algebras.
_WRAPPERS = {"algebra", "algebraList", "algebras"}
_DEEPEST = 64
# Towards the limit a tag counts as this many characters, for the memory that its element takes.
_TAG_OVERHEAD = 64
# UACalc has no relations, so we write them as JSON in a description that starts with this.
_RELATIONS = "Relations, each with its arity and its table: "


@dataclass(slots=True)
class _XmlElement:
    """An element with the line at which it starts, which the standard library's trees lack."""

    tag: str
    line: int
    pieces: list[str] = field(default_factory=list)
    """Its text, as the parser handed it over."""
    children: list["_XmlElement"] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def all(self, tag: str) -> list["_XmlElement"]:
        return [child for child in self.children if child.tag == tag]

    def one(self, *path: str) -> "_XmlElement":
        """The first descendant along a path of tags, which must exist."""
        element = self
        for tag in path:
            if not (found := element.all(tag)):
                raise ReadError(element.line, f"<{element.tag}> has no <{tag}>")
            element = found[0]
        return element


class _TreeBuilder(ContentHandler):
    """Builds a tree for each algebra, as the parser reports its tags."""

    def __init__(self, locator: Locator, first_line: int) -> None:
        super().__init__()
        self._xml_locator, self._first_line = locator, first_line
        self._open: list[_XmlElement] = []  # From the algebra down to the current element.
        self._finished: list[_XmlElement] = []

    def take_finished(self) -> list[_XmlElement]:
        """The algebras that have been closed since the last call."""
        finished, self._finished = self._finished, []
        return finished

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        line = self._first_line + (self._xml_locator.getLineNumber() or 1) - 1
        if len(self._open) == _DEEPEST:
            raise ReadError(line, "the XML is nested too deeply")
        if not self._open and name in _WRAPPERS:
            return
        element = _XmlElement(name, line)
        if self._open:
            self._open[-1].children.append(element)
        self._open.append(element)

    def characters(self, content: str) -> None:
        if self._open:
            self._open[-1].pieces.append(content)

    def endElement(self, name: str) -> None:
        if len(self._open) == 1:
            self._finished.append(self._open[0])
        if self._open:
            self._open.pop()


def _operation(op: _XmlElement, size: int) -> Operation:
    name, arity = (op.one("opSymbol", tag).text.strip() for tag in ("opName", "arity"))
    if not re.fullmatch("[0-9]{1,3}", arity):
        raise ReadError(op.line, f"the arity {quoted(arity)} of {quoted(name)} is not a number")
    array = op.one("opTable", "intArray")
    rows = array.all("row") or [array]
    values = []
    for row in rows:
        entries = read_entries(row.text, name, size, row.line)
        if len(rows) > 1:
            check_row(entries, name, size, row.line)
        values += entries
    return operation(name, int(arity), values, size, op.line)


def _algebra_inside(element: _XmlElement) -> Model:
    """The algebra in a `superAlgebra`, a `factor` or a `root`."""
    return _model(element.children[0] if element.children else element.one("basicAlgebra"))


def _numbers(element: _XmlElement, size: int) -> list[int]:
    """The numbers in its `intArray`. A negative one is returned as `size`."""
    array = element.one("intArray")
    text = ",".join(row.text for row in array.all("row") or [array])
    return read_entries(re.sub(r"-\d+", str(size), text), element.tag, size + 1, array.line)


def _relations(description: _XmlElement, size: int) -> list[Operation]:
    relations = []
    try:
        for name, arity, values in json.loads(description.text.removeprefix(_RELATIONS)):
            entries = read_entries(str(values).strip("[]"), name, 2, description.line)
            relations.append(operation(str(name), int(arity), entries, size, description.line))
    except (TypeError, ValueError, RecursionError):
        raise ReadError(description.line, "the relations in this description are damaged") from None
    return relations


def _basic(element: _XmlElement, size: int) -> Model:
    operations = [_operation(op, size) for op in element.one("operations").all("op")]
    model = Model(element.line, size, operations)
    for description in element.all("desc"):
        if description.text.startswith(_RELATIONS):
            model.relations += _relations(description, size)
    for universe in element.all("universe"):
        names = [unquoted(" ".join(child.text.split())) for child in universe.children]
        check_row(names, "universe", size, universe.line)
        numbering(names, universe.line)  # This refuses repeated names.
        model.names = None if names == list(map(str, range(size))) else tuple(names)
    return model


def _roots(congruence: _XmlElement, size: int) -> list[int]:
    """The root of each element's block.

    UACalc stores a partition as a union-find forest: the parent of each element, or a negative
    number at a root. Each round of pointer jumping halves the distance to the root.
    """
    parents = _numbers(congruence, size)
    check_row(parents, "congruence", size, congruence.line)
    ancestors = [x if parent == size else parent for x, parent in enumerate(parents)]
    for _ in range(size.bit_length()):
        ancestors = [ancestors[ancestor] for ancestor in ancestors]
    return ancestors


def _quotient(element: _XmlElement, size: int) -> Model:
    """The blocks are numbered in the order of their roots."""
    larger = _algebra_inside(element.one("superAlgebra"))
    congruence = element.one("congruence")
    roots = _roots(congruence, larger.size)
    block_of_root = {root: block for block, root in enumerate(sorted(set(roots)))}
    block_of = [block_of_root[root] for root in roots]
    operations = []
    for name, arity, values in larger.operations:
        table: dict[tuple[int, ...], int] = {}
        for value, blocks in zip(values, product(block_of, repeat=arity), strict=False):
            if table.setdefault(blocks, block_of[value]) != block_of[value]:
                raise ReadError(congruence.line, f"this is not a congruence of {quoted(name)}")
        operations.append(Operation(name, arity, [table[blocks] for blocks in sorted(table)]))
    names = larger.names and tuple([larger.names[root] for root in block_of_root])
    return Model(element.line, len(block_of_root), operations, names=names)


def _check_tuples(line: int, factors: list[Model], tuples: list[tuple[int, ...]]) -> None:
    read_size(len(tuples), line)
    if len(factors) * len(tuples) ** 2 > XML_CHARACTERS:
        raise ReadError(line, f"this product is past the limit of {XML_CHARACTERS:,} entries")
    signatures = {
        tuple(sorted((op.name, op.arity) for op in factor.operations)) for factor in factors
    }
    if len(signatures) != 1:
        raise ReadError(line, "the factors of a product must have the same operations")
    for member in tuples:
        if len(member) != len(factors) or any(
            x >= factor.size for x, factor in zip(member, factors, strict=True)
        ):
            raise ReadError(line, f"{quoted(list(member))} is no element of the larger algebra")


def _values_in_factor(
    factor: Model, coordinates: tuple[int, ...], name: str, arity: int
) -> Iterator[int]:
    """One coordinate of an operation's table, given that coordinate of every tuple."""
    table = next(op.values for op in factor.operations if (op.name, op.arity) == (name, arity))
    if arity == 0:
        return iter(table[:1])
    if arity == 1:
        return map(table.__getitem__, coordinates)
    return (table[factor.size * x + y] for x in coordinates for y in coordinates)


def _name_of_tuple(factors: list[Model], member: tuple[int, ...]) -> str:
    names = [
        str(factor.names[x] if factor.names else x)
        for factor, x in zip(factors, member, strict=True)
    ]
    return f"({','.join(names)})" if len(names) > 1 else names[0]


def _on_tuples(line: int, factors: list[Model], tuples: list[tuple[int, ...]]) -> Model:
    """The subalgebra of the product of the factors that consists of these tuples, in this order."""
    _check_tuples(line, factors, tuples)
    number_of = {member: x for x, member in enumerate(tuples)}
    coordinates = list(zip(*tuples, strict=True))
    model = Model(line, len(number_of), [])
    for name, arity, _ in factors[0].operations:
        if arity > 2:
            model.operations.append(Operation(name, arity, []))  # No IBSL needs its values.
            continue
        by_factor = [
            _values_in_factor(factor, own, name, arity)
            for factor, own in zip(factors, coordinates, strict=True)
        ]
        try:
            values = [number_of[value] for value in zip(*by_factor, strict=True)]
        except KeyError:
            raise ReadError(line, f"this subuniverse is not closed under {quoted(name)}") from None
        model.operations.append(Operation(name, arity, values))
    if any(factor.names for factor in factors):
        model.names = tuple([_name_of_tuple(factors, member) for member in tuples])
    return model


def _factors(element: _XmlElement) -> list[Model]:
    """The factors of a product or a power, each as often as it occurs."""
    if element.tag == "powerAlgebra":
        root = _algebra_inside(element.one("root"))
        return [root] * read_size(element.one("power").text, element.line)
    listed = element.one("rootFactors" if element.all("rootFactors") else "factors")
    factors = [_algebra_inside(factor) for factor in listed.all("factor")]
    for powers in element.all("powers"):
        exponents = _numbers(powers, ALGEBRA_SIZE)
        check_row(exponents, "powers", len(factors), powers.line)
        factors = [
            factor
            for factor, exponent in zip(factors, exponents, strict=True)
            for _ in range(exponent)
        ]
    return factors


def _product(element: _XmlElement, size: int) -> Model:
    """In UACalc's order the first coordinate varies fastest."""
    factors = _factors(element)
    backwards = product(*[range(factor.size) for factor in reversed(factors)])
    # One tuple past the limit is enough for the product to be refused.
    tuples = [member[::-1] for member in islice(backwards, ALGEBRA_SIZE + 1)]
    return _on_tuples(element.line, factors, tuples)


def _subalgebra(element: _XmlElement, size: int) -> Model:
    larger = _algebra_inside(element.one("superAlgebra"))
    members = sorted(_numbers(element.one("subUniverse"), larger.size))
    return _on_tuples(element.line, [larger], [(x,) for x in members])


def _subproduct(element: _XmlElement, size: int) -> Model:
    factors = _factors(element.one("superAlgebra", "bigProductAlgebra"))
    tuples = [
        tuple(read_entries(member.text, "universe", ALGEBRA_SIZE, member.line))
        for member in element.one("universe").all("productElem")
    ]
    return _on_tuples(element.line, factors, tuples)


# Each function takes the element and the size that it declares.
_KINDS = {
    "basicAlgebra": _basic,
    "quotientAlgebra": _quotient,
    "productAlgebra": _product,
    "powerAlgebra": _product,
    "subAlgebra": _subalgebra,
    "subProductAlgebra": _subproduct,
}


def _model(element: _XmlElement) -> Model:
    if element.tag not in _KINDS:
        raise ReadError(element.line, f"cannot read <{element.tag}>: only {', '.join(_KINDS)}")
    declared = element.one("cardinality")
    size = read_size(declared.text, declared.line)
    model = _KINDS[element.tag](element, size)
    if model.size != size:
        raise ReadError(
            declared.line, f"the declared size is {size}, but there are {model.size} elements"
        )
    model.name = " ".join("".join(name.text for name in element.all("algName")).split())
    return model


def read(lines: Lines) -> Iterator[Model]:
    """The algebras, each as soon as its closing tag has been read."""
    first_line, opening = next(lines)
    parser = DefusedExpatParser()
    builder = _TreeBuilder(parser, first_line)
    parser.setContentHandler(builder)
    length = 0  # Of the algebra that is being read.
    try:
        # Nothing may stand before a declaration of XML, not even a space.
        for number, line in chain([(first_line, opening.lstrip())], lines):
            length += len(line) + _TAG_OVERHEAD * line.count("<")
            if length > XML_CHARACTERS:
                raise ReadError(
                    number, f"an algebra is past the limit of {XML_CHARACTERS:,} characters"
                )
            parser.feed(line + "\n")
            for element in builder.take_finished():
                length = 0
                yield _model(element)
        parser.close()
    except SAXParseException as error:
        is_cut_off = error.getMessage() in ("no element found", "unclosed token")
        cause = "the file is cut off" if is_cut_off else f"bad XML ({error.getMessage()})"
        line_of_fault = first_line + (error.getLineNumber() or 1) - 1
        raise ReadError(min(number, line_of_fault), cause) from None
    except DefusedXmlException:
        raise ReadError(number, "XML entities and external references are refused") from None
    yield from map(_model, builder.take_finished())


def _algebra(algebra: Named) -> Iterator[str]:
    tables = algebra.tables
    operations: list[tuple[str, int, Iterable[Iterable[int]]]] = [
        ("join", 2, tables.join),
        ("meet", 2, tables.meet),
        ("neg", 1, [tables.neg]),
        ("zero", 0, [[tables.zero]]),
        ("one", 0, [[tables.one]]),
        *[(symbol, 1, [row]) for symbol, row in algebra.further.items()],
        *[
            (escape(added.symbol.name), added.symbol.arity, algebra.rows(added))
            for added in algebra.added
            if not added.symbol.relation
        ],
    ]
    yield f"<algebra>\n  <basicAlgebra>\n    <algName>{escape(algebra.name)}</algName>\n"
    relations = [
        [added.symbol.name, added.symbol.arity, added.values]
        for added in algebra.added
        if added.symbol.relation
    ]
    if relations:
        warnings.warn(
            "UACalc has no relations, so they are written into the description of the "
            "algebra. UACalc ignores them there, and this program reads them back",
            stacklevel=1,
        )
        yield f"    <desc>{_RELATIONS}{escape(json.dumps(relations), quote=False)}</desc>\n"
    yield f"    <cardinality>{len(tables.neg)}</cardinality>\n"
    if algebra.names:
        names = "".join(
            [f"      <elem>{escape(as_text(name))}</elem>\n" for name in algebra.labels()]
        )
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
    for algebra in chain(head, remaining):
        yield from _algebra(algebra)
    if len(head) != 1:
        yield "</algebraList>\n"
