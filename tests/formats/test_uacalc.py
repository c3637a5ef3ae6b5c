"""UACalc's derived algebras, and its own library where $UACALC holds its class path."""

import os
import re
import subprocess
from pathlib import Path
from random import Random

import pytest

import catalogue
from catalogue import algebra
from tests.formats.model_files import TEXTS, ids
from tests.support import ROOT, relabelled

needs_library = pytest.mark.skipif("UACALC" not in os.environ, reason="UACALC is not set")


def basic(name):
    return re.search("<basicAlgebra>.*</basicAlgebra>", catalogue.export(name, "uacalc"), re.S)[0]


def element(tag, size, content):
    return f"<{tag}><cardinality>{size}</cardinality>{content}</{tag}>"


def subalgebra(size, members):
    factors = "".join(f"<factor>{basic(name)}</factor>" for name in ("WK", "B2"))
    inner = element("productAlgebra", 6, f"<factors>{factors}</factors>")
    universe = f"<subUniverse><intArray><row>{members}</row></intArray></subUniverse>"
    return element("subAlgebra", size, f"<superAlgebra>{inner}</superAlgebra>{universe}")


def read(content):
    (found,) = catalogue.identify_text(f"<algebra>{content}</algebra>")
    return found.id


def test_products_powers_and_subalgebras():
    assert read(element("powerAlgebra", 9, f"<power>2</power><root>{basic('WK')}</root>")) == "9.16"
    assert read(subalgebra(6, "0,1,2,3,4,5")) == "6.1"
    assert read(subalgebra(4, "0,2,4,5")) == "4.2"
    with pytest.raises(catalogue.InputError, match="not closed under"):
        read(subalgebra(3, "0,2,4"))
    with pytest.raises(catalogue.InputError, match="past the limit"):
        read(element("powerAlgebra", 9, f"<power>2000</power><root>{basic('WK')}</root>"))


def ask(question, algebras):
    Path("given.ua").write_text(catalogue.export(algebras, "uacalc"))
    source = ROOT / "benchmarks" / "baselines" / "Uacalc.java"
    command = ["java", "-Xmx1g", "-cp", os.environ["UACALC"], source, question, "given.ua"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=200)
    assert done.returncode == 0, done.stderr
    return [int(count) for count in re.findall(r"^answer (\d+)", done.stdout, re.M)]


@needs_library
def test_the_numbers_of_subalgebras_and_congruences():
    algebras = [*catalogue.algebras("2..7", class_="all"), algebra("WK^3"), algebra("free(2)")]
    algebras += [
        catalogue.algebras(n, class_="all", components="1..8").random(n) for n in range(8, 21)
    ]
    assert ask("subalgebras", algebras) == [a.subalgebras().count() for a in algebras]
    assert ask("congruences", algebras) == [a.congruences().count() for a in algebras]


@needs_library
@pytest.mark.parametrize("seed", range(3))
def test_derived_algebras_have_uacalcs_own_tables(seed):
    pair = [catalogue.algebras(n, class_="all", satisfies="0 != 1").random(seed) for n in (4, 5)]
    ask("derived", [algebra(relabelled(each, Random(seed))) for each in pair])
    files = list(Path().glob("*-tables.ua"))
    assert len(files) == 7
    for path in files:
        ours, theirs = algebra(Path(path.name.replace("-tables", ""))), algebra(path)
        assert (ours.join, ours.neg) == (theirs.join, theirs.neg), path


def test_a_quotient_is_built_and_not_mistaken_for_its_parent():
    def quotient(links):
        inner = TEXTS["uacalc"].partition("<algebra>")[2].partition("</algebra>")[0]
        return f"""<algebra><quotientAlgebra><cardinality>2</cardinality>
            <superAlgebra>{inner}</superAlgebra>
            <congruence><intArray>{links}</intArray></congruence></quotientAlgebra></algebra>"""

    assert ids(quotient("-2,0,-1")) == ["2.2"]
    with pytest.raises(catalogue.InputError, match="not a congruence"):
        ids(quotient("-2,-1,0"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXTS["uacalc"].replace("1,1,2", "1,1"), "line 15: ragged table"),
        (TEXTS["uacalc"].replace(">3<", ">4<"), "3 entries for size 4"),
        (TEXTS["uacalc"].replace("basicAlgebra", "freeAlgebra"), "cannot read <freeAlgebra>"),
        (TEXTS["uacalc"].replace("basicAlgebra", "productAlgebra"), "has no <factors>"),
        ('<!DOCTYPE a [<!ENTITY b "c">]>\n<algebra>&b;</algebra>', "entities"),
        ("<algebra>" + "<a>" * 1000, "nested too deeply"),
    ],
    ids=lambda value: value[-30:],
)
def test_bad_files(refused, text, message):
    Path("f").write_text(text)
    assert message in refused("identify", "f")
