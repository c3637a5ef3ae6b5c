"""Running provers as whole processes under a limit of processor time, which ignores other load."""

import resource
import subprocess
from typing import NamedTuple

from harness import MEMORY_CAP


class Answer(NamedTuple):
    proved: bool
    seconds: float
    """Of processor time."""


def _children_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def answer_of(command, sign_of_proof, seconds, text=""):
    """Run a command on some text. It has proved its goal if it prints the sign in time."""

    def set_limits():
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))

    before = _children_seconds()
    done = subprocess.run(
        command, input=text, capture_output=True, text=True, preexec_fn=set_limits, check=False
    )
    spent = _children_seconds() - before
    return Answer(sign_of_proof in done.stdout and spent <= seconds, spent)


def e_prover(tptp, seconds):
    """E, with the strategy that it chooses for the problem."""
    command = ["eprover", "--auto", "--silent"]
    return answer_of(command, "# Proof found!", seconds, tptp)


def prover9(problem, seconds):
    """Prover9, with its default strategy."""
    return answer_of(["prover9"], "THEOREM PROVED", seconds, problem)
