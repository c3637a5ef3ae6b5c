"""What several tests of the pages need."""

import re
from contextlib import contextmanager

import httpx

import catalogue
from catalogue.web.replies import Visit
from tests.support import PROGRAM, started

PAGES = [
    "/",
    "/browse",
    "/size/14",
    "/shape/4-8-2",
    "/algebra/14.11",
    "/algebra/200.123456789012345678901234",
    "/identify",
    "/algebra/9.16",
    "/algebra/WK%5E3",
    "/algebra/WK%5E3/congruences?page=59",
    "/size/9?class=all",
    "/search?fails=x+v+(x+%5E+y)+%3D+x",
    "/prove?goal=x'%3Dx+->+y<%3Dx&trivial=0..1",
    "/prove?goal=f(f(x))%3Df(x)&axiom=f(x+%5E+y)%3Df(x)+%5E+f(y)",
    "/about",
    "/glossary",
    "/catalogue/details",
]


@contextmanager
def serving(*options):
    with started(*PROGRAM, "serve", "--port", 0, *options) as server:
        address = re.search(r"http://127\.0\.0\.1:\d+", server.stderr.readline())[0]
        with httpx.Client(base_url=address, trust_env=False, timeout=60) as client:
            yield client


def shown(view, key="", **fields):
    """The text of a page that is made in this process, where the limits can be changed."""
    reply = view(Visit(catalogue.Catalogue("none.db"), key, "", fields))
    return " ".join(re.sub("<[^>]*>", "", reply.body.decode()).split())
