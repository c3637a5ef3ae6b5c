"""Serving pages, with the catalogue built to 40."""

import re
import statistics
import subprocess
import sys
import time

import httpx
from harness import catalogue, report

PAGES = (
    "/",
    "/size/40",
    "/size/40?page=30000",
    "/shape/8-16-8-8",
    "/algebra/40.500000",
    "/algebra/WK^2",
    "/algebra/free(2)",
    "/algebra/14.19000000",
    "/algebra/16.1000000000",
    "/algebra/S2^8",
    "/algebra/S2^11",
    "/algebra/WK^3/congruences?page=50",
    "/size/10?class=all&trivial=0..1&fails=x<=y",
    "/prove?goal=x^(y v z)=(x^y) v (x^z)",
    "/size/12?class=all&page=9000",
    "/search?fails=x=y",
)
TIMES = 7


def main():
    catalogue("build", "--up-to", 40)
    models = catalogue("list", 10, "--format", "mace4").output
    command = [sys.executable, "-m", "catalogue", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+", server.stderr.readline())[0]
            with httpx.Client(base_url=address, trust_env=False, timeout=60) as client:

                def seconds(method, path, times=TIMES, **options):
                    def once():
                        started = time.perf_counter()
                        client.request(method, path, **options).raise_for_status()
                        return time.perf_counter() - started

                    return statistics.median(once() for _ in range(times))

                plain = "Datasette's page of `partitions`", seconds("GET", "/catalogue/partitions")
                for path in PAGES:
                    first = f"first {1000 * seconds('GET', path, 1):.0f} ms"
                    report(f"`{path}` ({first})", seconds("GET", path), *plain)
                pasting = seconds("POST", "/identify", data={"text": models})
                report("`/identify`, 26 algebras of size 10", pasting, *plain)
        finally:
            server.terminate()
