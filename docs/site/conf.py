"""How Sphinx builds the manual as a site. See "Building the manual" in docs/maintaining.md.

The source folder is the root of the repository, so a link from docs/ to README.md or to data/ is
the same on the site as in the repository. The pages are plain Markdown. Three small extensions
beside this file add what only a site needs.
"""

import logging
import sys
from pathlib import Path

from catalogue.version import VERSION

sys.path.insert(0, str(Path(__file__).parent))
# The theme's colour schemes switch on all logging, and Alembic would then report its imports.
logging.getLogger("alembic").setLevel(logging.WARNING)

project = "catalogue"
release = VERSION

extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "manual_navigation",
    "manual_mathml",
    "manual_interface",
]

root_doc = "docs/index"
include_patterns = ["README.md", "data/README.md", "docs/*.md"]
# These folders hold no page. Naming them only spares Sphinx the walk through them.
exclude_patterns = [".*", "build", "catalogue", "tests"]

# Mathematics stands between dollar signs, and every heading has the anchor that GitHub gives it.
myst_enable_extensions = ["dollarmath"]
myst_dmath_allow_space = False
myst_heading_anchors = 4
# A prime is a negation and two hyphens begin an option, so neither may be made typographic.
smartquotes = False
highlight_language = "text"

# Docstrings put code between single backquotes, as Markdown does.
default_role = "literal"
autodoc_member_order = "bysource"
add_module_names = False
maximum_signature_line_length = 88
python_use_unqualified_type_names = True
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"catalogue {VERSION}"
html_math_renderer = "mathml"
html_static_path = ["static"]
html_css_files = ["manual.css"]
html_extra_path = ["root"]
html_copy_source = False
html_show_copyright = False
