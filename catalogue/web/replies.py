"""What a page is given, and what it gives back."""

from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from catalogue import limits
from catalogue.ibsl.names import Roles
from catalogue.linear.shapes import sizes_text
from catalogue.results.rows import shown
from catalogue.sets.filters import FILTERS
from catalogue.shipped import glossary
from catalogue.store.database import Catalogue
from catalogue.web import grounds
from catalogue.web.portraits import portrait, thumbnail
from catalogue.workbench.algebra import Algebra, named

# In a folder called `templates`, ours would replace Datasette's own of the same names.
_TEMPLATES = Environment(
    loader=PackageLoader("catalogue.web", "html"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters.update(shown=shown, sizes=sizes_text, grouped="{:,}".format)


def _term(key: str, text: str = "") -> Markup:
    """A word that leads to its definition."""
    name, definition = glossary()[key]
    link = Markup('<a class="term" href="/glossary#{}" title="{}">{}</a>')
    return link.format(key, definition, text or name)


def _components(found: Algebra) -> list[int]:
    """The component of each element of a representative."""
    return [i for i, size in enumerate(found.sizes) for _ in range(size)]


def _has_formulas(fields: dict[str, str]) -> bool:
    return "axiom" in fields or any(FILTERS[x].takes_formulas for x in FILTERS.keys() & fields)


_TEMPLATES.globals.update(
    term=_term,
    components=_components,
    has_formulas=_has_formulas,
    portrait=portrait,
    thumbnail=thumbnail,
    grounds=grounds,
    limits=limits,
    FILTERS=FILTERS,
)


def lines(fields: dict[str, str], name: str) -> list[str]:
    return [line for line in fields.get(name, "").splitlines() if line.strip()]


class Visit(NamedTuple):
    catalogue: Catalogue
    key: str
    """The size, shape or ID in the address."""
    suffix: str
    fields: dict[str, str]

    @property
    def filled(self) -> dict[str, str]:
        """The fields that are not blank."""
        return {name: value for name, value in self.fields.items() if value.strip()}

    def algebra(self, name: str) -> Algebra:
        """A visitor's text opens no file."""
        return named(name, self.catalogue.path, Roles(), files=False)

    def filters(self, fields: dict[str, str]) -> dict[str, Any]:
        """The keywords that the fields of `filters.html` stand for."""
        found: dict[str, Any] = {"db": self.catalogue}
        for name, each in FILTERS.items():
            if not (text := fields.get(name.rstrip("_"), "").strip()):
                continue
            if each.takes_formulas:
                found[name] = lines(fields, name)
            elif each.several:
                found[name] = [self.algebra(line.strip()) for line in lines(fields, name)]
            elif each.names_algebras:
                found[name] = self.algebra(text)
            else:
                found[name] = each.is_flag or text
        return found


class Reply(NamedTuple):
    body: bytes
    content_type: str
    status: int = 200
    headers: tuple[tuple[str, str], ...] = ()


def page(template: str, status: int = 200, /, **context: object) -> Reply:
    html = _TEMPLATES.get_template(template).render(context)
    return Reply(html.encode(errors="replace"), "text/html; charset=utf-8", status)


def redirect(address: str) -> Reply:
    return Reply(b"", "text/plain", 302, (("location", address),))
