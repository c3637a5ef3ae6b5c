"""Make the site's sidebar from docs/index.md, so that the pages are arranged in one place.

Each section of that page becomes a group of the sidebar. A list item that begins with a link to a
page puts that page in the group, under the text of the link.
"""

import re

from sphinx.application import Sphinx

SECTION = re.compile(r"^## (?P<heading>.*)\n(?P<body>(?:(?!## ).*\n)*)", re.MULTILINE)
LISTED_PAGE = re.compile(r"^- \[(?P<title>[^]]+)\]\((?P<page>[^)#]+)\.md\)", re.MULTILINE)


def sidebar_groups(index: str) -> str:
    """Sphinx's directives for the groups of pages that the text of the index lists."""
    lines = []
    for section in SECTION.finditer(index):
        entries = [f"{title} <{page}>" for title, page in LISTED_PAGE.findall(section["body"])]
        if entries:
            options = [":hidden:", f":caption: {section['heading']}"]
            lines += ["", "```{toctree}", *options, "", *entries, "```", ""]
    return "\n".join(lines)


def add_sidebar(app: Sphinx, page: str, source: list[str]) -> None:
    if page == app.config.root_doc:
        source[0] += sidebar_groups(source[0])


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", add_sidebar)
    return {"parallel_read_safe": True}
