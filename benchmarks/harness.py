"""Running whole processes under caps, and reporting each figure beside its baseline."""

import os
import resource
import shutil
import statistics
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).parent
MEMORY_CAP = 8 * 2**30

AXIOMS = """
x v x = x.  x v y = y v x.  x v (y v z) = (x v y) v z.  x'' = x.
x ^ y = (x' v y')'.  x ^ (x' v y) = x ^ y.  0 v x = x.  one = 0'.
"""
LINEAR = "(x v x') v (y v y') = x v x' | (x v x') v (y v y') = y v y'."


class Run(NamedTuple):
    seconds: float
    megabytes: float
    """The peak resident memory of the largest process."""
    status: int
    output: str


def run(*command, stdin=None, stdout=None, seconds=900, memory=MEMORY_CAP, check=(0,)) -> Run:
    target = Path(stdout or "output.txt")
    with open(target, "wb") as out, open(stdin or os.devnull, "rb") as source:
        started = time.perf_counter()
        process = subprocess.Popen(
            list(map(str, command)),
            stdin=source,
            stdout=out,
            stderr=subprocess.DEVNULL,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (memory, memory)),
        )
        timer = threading.Timer(seconds, process.kill)
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        elapsed = time.perf_counter() - started
        timer.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
    if check and process.returncode not in check:
        raise RuntimeError(f"{command} ended with status {process.returncode}")
    text = "" if stdout else target.read_text()
    return Run(elapsed, usage.ru_maxrss / 1024, process.returncode, text)


def catalogue(*args, **options) -> Run:
    return run(Path(sys.executable).with_name("catalogue"), *args, **options)


def baseline(script: str, *args, **options) -> Run:
    return run(sys.executable, HERE / "baselines" / script, *args, **options)


def fresh_build(*args) -> Run:
    Path("built.db").unlink(missing_ok=True)
    return catalogue("build", "--db", "built.db", *args)


def start_up() -> tuple[str, float]:
    """The limit for a short command."""
    return "start-up", median(lambda: catalogue("show", "14.11"), 11)


def median(measure, times=5) -> float:
    return statistics.median(measure().seconds for _ in range(times))


def typical(measure, times=3) -> Run:
    """The run of median length."""
    return sorted(measure() for _ in range(times))[times // 2]


def has_mace4() -> bool:
    if found := all(map(shutil.which, ("mace4", "get_interps", "isofilter"))):
        return found
    print("| Mace4 is not on PATH, so its comparisons are left out | | | |")
    return False


def write_problem(assumptions: str, goal: str = "") -> str:
    goals = f"formulas(goals).\n{goal}\nend_of_list.\n" if goal else ""
    Path("problem.in").write_text(f"formulas(assumptions).\n{assumptions}\nend_of_list.\n{goals}")
    return "problem.in"


def mace4_models(assumptions: str, size: int) -> tuple[float, float, int]:
    """The seconds to find all models, the seconds to filter them, and how many are left."""
    problem = write_problem(assumptions)
    options = f"-n{size}", f"-N{size}", "-m-1", "-b-1"
    finding = run("mace4", *options, stdin=problem, stdout="mace4.log", check=(0, 3)).seconds
    finding += run("get_interps", stdin="mace4.log", stdout="raw.models").seconds
    filtering = run("isofilter", stdin="raw.models")
    return finding, filtering.seconds, filtering.output.count("interpretation(")


def report(name, ours, against, theirs, unit="s"):
    """A row of a Markdown table. The ratio is ours to the baseline's, so lower is better."""
    ours, theirs, ratio = (
        f"{x:,.0f}" if x >= 100 else f"{x:.3g}" for x in (ours, theirs, ours / theirs)
    )
    figures = f"{ours} {unit} | {against}: {theirs} {unit} | {ratio}"
    print(f"| {name} | {figures} |", flush=True)
