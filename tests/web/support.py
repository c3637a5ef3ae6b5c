"""What several tests of the pages need."""

import re
import sys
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


# A page gives a search a few seconds, so on a busy machine its answer would depend on the clock.
# The tests allow so long that the time never runs out, unless a test lowers the limit itself.
PATIENT_SECONDS = 50
PATIENT_PROGRAM = [
    sys.executable,
    "-c",
    "from catalogue import limits\n"
    f"limits.WEB_SEARCH_SECONDS = limits.WEB_FILE_SECONDS = {PATIENT_SECONDS}\n"
    "from catalogue.__main__ import main\n"
    "main()",
]


@contextmanager
def serving(*options, program=PROGRAM):
    with started(*program, "serve", "--port", 0, *options) as server:
        address = re.search(r"http://127\.0\.0\.1:\d+", server.stderr.readline())[0]
        with httpx.Client(base_url=address, trust_env=False, timeout=60) as client:
            yield client


def shown(view, key="", **fields):
    """The text of a page that is made in this process, where the limits can be changed."""
    reply = view(Visit(catalogue.Catalogue("none.db"), key, "", fields))
    return " ".join(re.sub("<[^>]*>", "", reply.body.decode()).split())
