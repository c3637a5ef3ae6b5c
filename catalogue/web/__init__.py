"""The catalogue in a browser: our own pages, in front of Datasette's tables and SQL console.

A request goes this way:

1. `server.py` runs Datasette, and registers our pages with it as a plugin.
2. `routes.py` matches the address, reads the fields, and calls a view in a thread.
3. A view is a plain function from a `Visit` to a `Reply`, both of `replies.py`. The views are in
   `pages.py`, `algebra_page.py`, `members.py`, `asking.py`, `prove_page.py` and `downloads.py`.
4. A view asks the library, and fills a template of the folder `html`.

A new page needs a view, a template and a row of `routes.ROUTES`. The menu is in
`html/datasette/site.html`, which Datasette's pages share with ours.
"""
