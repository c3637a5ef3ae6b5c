"""Print each dependency of the package and of its extra `all`, pinned to its lower bound."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
extras = project["optional-dependencies"]
wanted = [line for name in ("pictures", "fast", "cluster", "web") for line in extras[name]]
for line in project["dependencies"] + wanted:
    if found := re.match(r"([\w-]+)>=([\w.]+)", line):
        print(f"{found[1]}=={found[2]}")
