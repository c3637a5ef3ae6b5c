"""Make the environment .venv if it is missing, install the project there, and do one job.

python3 run.py build        build the catalogue to size 30, and print its spectrum
python3 run.py test         run the tests, except those that are marked as slow
python3 run.py test-slow    run the slow tests

Further arguments go to `catalogue build` or to pytest.
"""

from __future__ import annotations

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
PYTHON = ROOT / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# With "worksteal" a worker takes neighbouring tests, so that few fixtures are made twice.
PYTEST = ["pytest", "-n", "auto", "--maxprocesses", "4", "--dist", "worksteal"]
# For each job: the extras that it needs, and what it runs.
JOBS = {
    "build": ("", ["catalogue", "build", "--up-to", "30"]),
    "test": ("[all,test]", [*PYTEST, "-m", "not slow"]),
    "test-slow": ("[all,test,docs]", [*PYTEST, "-m", "slow"]),
}


def main(args: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("This needs Python 3.11 or later.")
    if not args or args[0] not in JOBS:
        sys.exit(__doc__)
    extras, command = JOBS[args[0]]
    if not PYTHON.exists():
        venv.create(ROOT / ".venv", with_pip=True, symlinks=os.name != "nt")
    print("Installing into .venv ...", file=sys.stderr, flush=True)
    install = ["pip", "install", "-q", "--disable-pip-version-check", "-e", f".{extras}"]
    return subprocess.call([PYTHON, "-m", *install], cwd=ROOT) or subprocess.call(
        [PYTHON, "-m", *command, *args[1:]], cwd=ROOT
    )


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
