"""The manual's examples run, its links lead somewhere, and its generated files are current."""

import csv
import doctest
import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from select import select

import pytest

import catalogue
from catalogue import limits
from tests.ladr import kept
from tests.support import ROOT

PAGES = [ROOT / "README.md", ROOT / "data" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MARK = "=== next command ==="
# The command, with its progress in plain lines. A bar would steer the terminal's cursor.
WITHOUT_A_BAR = (
    "import sys; sys.stderr.isatty = lambda: False; from catalogue.__main__ import main; main()"
)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def pages_with(language):
    """Each command of a transcript starts Python anew, so only the README's is quick."""
    found = []
    for page in PAGES:
        if blocks(page, language):
            is_slow = language == "console" and page != ROOT / "README.md"
            marks = [pytest.mark.slow] if is_slow else []
            found.append(pytest.param(page, id=page.name, marks=marks))
    return pytest.mark.parametrize("page", found)


def at_a_terminal(script):
    """All that a shell script writes to a terminal, on standard output and standard error."""
    pty, tty = pytest.importorskip("pty"), pytest.importorskip("tty")
    screen, terminal = pty.openpty()
    tty.setraw(terminal)  # Otherwise each line feed would gain a carriage return.
    environment = os.environ | {"PYTHONUTF8": "1", "COLUMNS": "100"}
    streams = {"stdin": subprocess.DEVNULL, "stdout": terminal, "stderr": terminal}
    written = b""
    with subprocess.Popen(["bash", "-c", script], env=environment, **streams) as shell:
        os.close(terminal)
        # Once the shell has ended, Linux raises an error where other systems return nothing.
        with suppress(OSError):
            while select([screen], [], [], 300)[0] and (chunk := os.read(screen, 2**16)):
                written += chunk
        shell.kill()
    os.close(screen)
    return written.decode()


def transcript(commands):
    """What each command leaves on the screen of one shell, without what depends on the clock."""
    script = f'catalogue() {{ "{sys.executable}" -c "{WITHOUT_A_BAR}" "$@"; }}\n'
    script += f"\necho '{MARK}'\n".join(re.sub(r"\n> ?", "\n", command) for command in commands)
    text = at_a_terminal(script)
    text = re.sub(r"^.*(% of the work done.*|: under way)\n", "", text, flags=re.M)
    return re.sub(r"\(\d:\d\d:\d\d\)", "(0:00:01)", text).split(f"{MARK}\n")


def steps_of(block):
    """Each command, which goes on in the lines that start with >, and what it prints."""
    return re.findall(r"^\$ (.*(?:\n>.*)*)\n((?:(?!\$ ).*\n)*)", block, re.M)


@kept("interpfilter", "isofilter")
def printed_by_mace4s_tools(command, _contents_of_its_files):
    (printed,) = transcript([command])
    return printed


@pytest.mark.ladr
@pytest.mark.skipif(not shutil.which("bash"), reason="bash is not on PATH")
@pages_with("console")
def test_commands(page):
    if "python3 run.py build" in "".join(blocks(page, "sh")):
        catalogue.Catalogue().build(30)
    steps = [step for block in blocks(page, "console") for step in steps_of(block)]
    ours = [(command, shown) for command, shown in steps if "isofilter" not in command]
    assert transcript([command for command, _ in ours]) == [shown for _, shown in ours]
    for command, shown in steps:
        if "isofilter" in command:
            files = [Path(word) for word in command.split() if Path(word).is_file()]
            contents = [file.read_text(encoding="utf-8") for file in files]
            assert printed_by_mace4s_tools(command, contents) == shown


@pages_with("pycon")
def test_python(page):
    test = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, "", 0
    )
    failed, tried = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
    assert tried > failed == 0


def links_in(page):
    return re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "page", list(filter(links_in, PAGES)), ids=lambda page: str(page.relative_to(ROOT))
)
def test_links(page):
    for file, anchor in links_in(page):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


@pytest.mark.slow
def test_the_generated_pages_and_pictures_are_current():
    subprocess.run([sys.executable, ROOT / "docs" / "make.py", "."], check=True, timeout=120)
    # A chart's text depends on the release of Matplotlib.
    made = [path for path in Path().rglob("*.*") if not path.name.startswith("spectra")]
    assert len(made) == 9
    for path in made:
        assert path.read_text("utf-8") == (ROOT / "docs" / path).read_text("utf-8"), path


@pytest.mark.slow
def test_the_generated_data_is_current():
    subprocess.run([sys.executable, ROOT / "data" / "make.py", "."], check=True, timeout=200)
    made = list(Path().rglob("*.*"))
    assert len(made) == 11
    for path in made:
        assert path.read_text("utf-8") == (ROOT / "data" / path).read_text("utf-8"), path


def test_the_citation_has_this_version():
    for path in (ROOT / "CITATION.cff", ROOT / "docs" / "citing.md"):
        assert re.search(rf"ersion:? {catalogue.__version__}\b", path.read_text(encoding="utf-8"))


def test_the_spectrum_of_all_ibsls_is_the_one_in_data():
    with open(ROOT / "data" / "all.csv") as file:
        rows = [tuple(map(int, row)) for row in list(csv.reader(file))[1:]]
    page = (ROOT / "docs" / "completeness.md").read_text(encoding="utf-8")
    assert rows
    for row in rows:
        assert f"| {' | '.join(f'{value:,}' for value in row)} |" in page


def test_the_schema_page_names_every_column(built):
    page = (ROOT / "docs" / "schema.md").read_text(encoding="utf-8")
    names = list(built.sql("SELECT name FROM sqlite_master WHERE name NOT LIKE '%alembic%'"))
    assert names
    for (name,) in names:
        row = re.search(rf"^\| `{name}` \| (`.*)", page, re.M)[1]
        assert tuple(re.findall(r"`(\w+)`", row)) == built.sql(f"SELECT * FROM {name}").columns


def test_the_limits_page_states_every_limit():
    page = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    raised = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
    stated = set(re.findall(r"\d(?:[\d,]*\d)?[⁰¹²³⁴⁵⁶⁷⁸⁹]*", page))
    values = {name: value for name, value in vars(limits).items() if name.isupper()}
    assert values
    for name, value in values.items():
        power = "10" + str(len(str(value)) - 1).translate(raised)
        assert (power if name.endswith("STEPS") else f"{value:,}") in stated, name
