"""What a view is given, which is a `Visit`, and what it gives back, which is a `Reply`.

Neither depends on the server, so a view can be called directly. `page` makes a reply from a
template. The templates escape every value unless it is `Markup`, so a visitor's text stays text.
"""

from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from catalogue import limits
from catalogue.answers.base import Answering, answer_of
from catalogue.answers.html import as_html
from catalogue.ibsl.names import Roles
from catalogue.linear.shapes import sizes_text
from catalogue.results.rows import shown
from catalogue.sets.filters import FILTERS
from catalogue.shipped import glossary
from catalogue.store.database import Catalogue
from catalogue.web import grounds
from catalogue.web.portraits import is_legible, legend, portrait, thumbnail
from catalogue.workbench.algebra import Algebra, named
from catalogue.workbench.core import labelling_of
from catalogue.workbench.elements import as_shown

# In a folder called `templates`, ours would replace Datasette's own of the same names.
_TEMPLATES = Environment(
    loader=PackageLoader("catalogue.web", "html"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters.update(shown=shown, sizes=sizes_text, grouped="{:,}".format, element=as_shown)


def _term(key: str, text: str = "") -> Markup:
    """A word that leads to its definition."""
    name, definition = glossary()[key]
    link = Markup('<a class="term" href="/glossary#{}" title="{}">{}</a>')
    return link.format(key, definition, text or name)


def _components(found: Algebra) -> list[int]:
    """The component of each element of a representative."""
    return [i for i, size in enumerate(found.sizes) for _ in range(size)]


def _answer(result: Answering) -> Markup:
    """A result in sentences. It is safe as markup, since `as_html` escapes all text."""
    return Markup(as_html(answer_of(result, limits.DISPLAY_SIZE), inline_styles=False))


def field_name(keyword: str) -> str:
    """A filter's name in a form. The keyword `class_` has its underscore only for Python's sake."""
    return keyword.rstrip("_")


def _has_formulas(fields: dict[str, str]) -> bool:
    """Whether any formula is filled in, so that the folded part of a form should be open."""
    filled = FILTERS.keys() & fields
    return "axiom" in fields or any(FILTERS[name].takes_formulas for name in filled)


_TEMPLATES.globals.update(
    term=_term,
    in_sentences=_answer,
    element_names=lambda found: labelling_of(found).shown,
    components=_components,
    field_name=field_name,
    has_formulas=_has_formulas,
    legend=legend,
    portrait=portrait,
    thumbnail=thumbnail,
    is_legible=is_legible,
    grounds=grounds,
    limits=limits,
    FILTERS=FILTERS,
)


def lines(fields: dict[str, str], name: str) -> list[str]:
    """The lines of a field that are not blank."""
    return [line for line in fields.get(name, "").splitlines() if line.strip()]


def about_paste(message: str) -> str:
    """A reader's message without the name "input", which it gives to text that is in no file."""
    return message.removeprefix("input, ").removeprefix("input: ")


class Visit(NamedTuple):
    """One request for one of our pages."""

    catalogue: Catalogue
    """The catalogue that is served. Its file need not exist."""
    key: str
    """The size, shape or algebra in the address."""
    suffix: str
    """What follows the algebra in the address: a format, or the name of a list."""
    fields: dict[str, str]
    """Those of the query string, and those of a posted form."""

    @property
    def filled(self) -> dict[str, str]:
        """The fields that are not blank."""
        return {name: value for name, value in self.fields.items() if value.strip()}

    def algebra(self, name: str) -> Algebra:
        """The algebra with this name. A visitor's text is never taken for the path of a file."""
        return named(name, self.catalogue.path, Roles(), files=False)

    def filters(self, fields: dict[str, str]) -> dict[str, Any]:
        """The library's keywords for the filled fields of `filters.html`, and for the catalogue."""
        keywords: dict[str, Any] = {"db": self.catalogue}
        for keyword, declared in FILTERS.items():
            text = fields.get(field_name(keyword), "").strip()
            if not text:
                continue
            if declared.takes_formulas:
                keywords[keyword] = lines(fields, keyword)
            elif declared.is_flag:
                keywords[keyword] = True
            # The library would accept the path of a file as an algebra, so we look names up first.
            elif declared.several:
                keywords[keyword] = [self.algebra(line.strip()) for line in lines(fields, keyword)]
            elif declared.names_algebras:
                keywords[keyword] = self.algebra(text)
            else:
                keywords[keyword] = text
        return keywords


class Reply(NamedTuple):
    """An HTTP response. Its headers are added to those of `routes.py`, and override them."""

    body: bytes
    content_type: str
    status: int = 200
    headers: tuple[tuple[str, str], ...] = ()


def page(template: str, status: int = 200, /, **context: object) -> Reply:
    """Fill a template of the folder `html`."""
    html = _TEMPLATES.get_template(template).render(context)
    return Reply(html.encode(errors="replace"), "text/html; charset=utf-8", status)


def redirect(address: str) -> Reply:
    return Reply(b"", "text/plain", 302, (("location", address),))
