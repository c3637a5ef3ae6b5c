"""Proving laws of added operations, beside E and Prover9."""

import json
import os
import shutil
import statistics
import sys
from pathlib import Path

from harness import HERE, report
from law_maker import fresh_laws
from peers import Answer, answer_of, e_prover, prover9

import catalogue

SECONDS = 5
# The search was tuned on seeds up to 100, so those would flatter it.
SEED = int(os.environ.get("LAWS_SEED", "200"))
LAWS_PER_FAMILY = 10
# The peers are slow to derive these from the axioms of IBSLs, so they are given them.
HINTS = [
    "x ^ x = x",
    "x ^ y = y ^ x",
    "x ^ (y ^ z) = (x ^ y) ^ z",
    "x ^ (y v z) = (x ^ y) v (x ^ z)",
    "x v (y ^ z) = (x v y) ^ (x v z)",
]
PEERS = {"E": (e_prover, "tptp"), "Prover9": (prover9, "prover9")}
PROGRAM = str(Path(sys.executable).with_name("catalogue"))


def ours(law):
    axioms = [word for axiom in law["axioms"] for word in ("--axiom", axiom)]
    command = [PROGRAM, "prove", law["goal"], *axioms, "--format", "json"]
    return answer_of(command, '"theorem"', SECONDS)


def theirs(peer, law):
    """A peer's answer. If LAWS_CACHE names a file, it is kept there for later runs."""
    cache = Path(os.environ.get("LAWS_CACHE", "answers.json"))
    known = json.loads(cache.read_text()) if cache.exists() else {}
    key = json.dumps([peer, law["axioms"], law["goal"]])
    if key not in known:
        run, format = PEERS[peer]
        problem = catalogue.export_question(law["goal"], HINTS, axiom=law["axioms"], format=format)
        known[key] = run(problem, SECONDS)
        cache.write_text(json.dumps(known))
    return Answer(*known[key])


def reference_laws():
    lines = (HERE.parent / "tests/reference/laws.jsonl").read_text().splitlines()
    answers = [ours(json.loads(line)) for line in lines]
    times = [answer.seconds for answer in answers]
    start_ups = [answer_of([PROGRAM, "show", "14.11"], "", SECONDS).seconds for _ in range(11)]
    proved = sum(answer.proved for answer in answers)
    report("Reference laws proved", proved, "all", len(lines), unit="laws")
    report("Their median", statistics.median(times), "start-up", statistics.median(start_ups))
    report("The slowest", max(times), "the limit", SECONDS)


def fresh():
    laws = fresh_laws(SEED, LAWS_PER_FAMILY)
    by_us = {place for place, law in enumerate(laws) if ours(law).proved}
    by_either = set()
    for peer in PEERS:
        by_peer = {place for place, law in enumerate(laws) if theirs(peer, law).proved}
        by_either |= by_peer
        report(f"Proved, of {len(laws)} fresh ones", len(by_us), peer, len(by_peer), unit="laws")
    report("Of those that a peer proves", len(by_us & by_either), "all", len(by_either), "laws")
    for place in sorted(by_either - by_us):
        print(f"| Missed, {laws[place]['family']}: {laws[place]['goal']} | | | |")


def main():
    reference_laws()
    if shutil.which("eprover") and shutil.which("prover9"):
        fresh()
    else:
        print("| E or Prover9 is not on PATH, so the fresh laws are left out | | | |")
