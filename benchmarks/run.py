"""Run the benchmarks: all of them, or those named. Prints Markdown tables."""

import contextlib
import importlib
import os
import sys
import tempfile

NAMES = ("building", "fetching", "counting", "general", "questions", "pages", "scaling")

if __name__ == "__main__":
    os.environ.pop("CATALOGUE_DB", None)
    for name in sys.argv[1:] or NAMES:
        if name not in NAMES:
            sys.exit(f"choose from: {', '.join(NAMES)}")
        module = importlib.import_module(name)
        print(f"\n## {module.__doc__.rstrip('.')}\n")
        print("| Job | Ours | Baseline | Ratio | Target |\n|---|---|---|---|---|")
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            module.main()
