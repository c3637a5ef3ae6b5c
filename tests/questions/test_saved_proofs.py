"""A saved proof is checked against its own statement, and without the search that found it."""

import json
import os
from pathlib import Path

import catalogue
from tests.support import process


def valid(data):
    return all(catalogue.verify_proof(data))


def test_a_proof_from_a_file_is_held_to_that_file():
    Path("a.in").write_text(
        "formulas(sos). a' = a. end_of_list. formulas(goals). a ^ a' = a. end_of_list."
    )
    data = catalogue.prove_file("a.in")[0].proof.data
    assert (data["goal"], data["assume"], valid(data)) == ("a ^ a' = a", ["a' = a"], True)
    assert not valid(data | {"assume": []})
    assert not valid(data | {"goal": "a = 0"})
    assert not valid(data | {"file": data["file"].replace("a' = a.", "b' = a.")})


def test_the_command_loads_neither_the_search_nor_the_solver(cli, refused):
    assert cli("prove", "x' = x -> y <= x", "--trivial", "0..1", "--proof", "a.json").status == 0
    done = process("verify", "--proof", "a.json", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    assert (done.returncode, "0 to 1 trivial" in done.stdout) == (0, True)
    assert "catalogue.proofs.checker" in done.stderr
    assert "pysat" not in done.stderr
    assert "catalogue.prover" not in done.stderr
    Path("b.json").write_text(Path("a.json").read_text().replace("0..1", "0..2"), "utf-16")
    assert cli("verify", "--proof", "b.json").status == 1
    Path("c.json").write_text("Theorem.")
    assert "not JSON" in refused("verify", "--proof", "c.json")


# It holds in B2 and in S2, and fails in WK.
LAW = "x' = x -> y' = y"


def test_a_saved_law_has_to_hold_in_every_generator(tmp_path):
    catalogue.prove(LAW, quasivariety=["B2", "S2"]).proof.save(tmp_path / "proof.json")
    (verified,) = catalogue.verify_proof(tmp_path / "proof.json")
    assert verified
    assert verified.claim == "in the IBSLs in the quasivariety of 2.1 and 2.2"
    data = json.loads(Path(tmp_path / "proof.json").read_text())
    data["filters"]["quasivariety"].append("WK")
    assert "the law is false" in catalogue.verify_proof(data)[0].problem
