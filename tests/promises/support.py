"""Running a program against this release or an earlier one."""

import os
import subprocess
import sys


def python(*arguments, folder, path=None):
    """What Python prints when run in `folder`. `path` is the folder of an earlier release."""
    environment = os.environ | {"PYTHONUTF8": "1"} | ({"PYTHONPATH": str(path)} if path else {})
    done = subprocess.run(
        [sys.executable, *arguments],
        cwd=folder,
        env=environment,
        capture_output=True,
        encoding="utf-8",
        timeout=200,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout
