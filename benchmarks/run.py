"""Run the benchmarks: all of them, or those named. Prints Markdown tables."""

import contextlib
import importlib
import os
import sys
import tempfile
from multiprocessing import Process

NAMES = (
    "building",
    "counting",
    "fetching",
    "ids",
    "general",
    "spectrum",
    "structure",
    "sentences",
    "classes",
    "proving",
    "laws",
    "expansions",
    "pages",
    "scaling",
    "earlier",
)


def table(name):
    module = importlib.import_module(name)
    print(f"\n## {module.__doc__.rstrip('.')}\n")
    print("| Job | Ours | Baseline | Ratio |\n|---|---|---|---|", flush=True)
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        module.main()


if __name__ == "__main__":
    os.environ.pop("CATALOGUE_DB", None)
    for name in sys.argv[1:] or NAMES:
        if name not in NAMES:
            sys.exit(f"choose from: {', '.join(NAMES)}")
        # A child's peak memory starts at its parent's, so each table has a fresh parent.
        (process := Process(target=table, args=(name,))).start()
        process.join()
        if process.exitcode:
            sys.exit(process.exitcode)
