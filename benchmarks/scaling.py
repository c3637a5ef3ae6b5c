"""Ten times the job."""

from pathlib import Path

from harness import catalogue, fresh_build, report


def models(format):
    def job(times):
        options = "--seed", 1, "--count", 2000 * times, "--tables", "--format", format
        catalogue("random", 12, *options, "-o", "input")
        return catalogue("identify", "input", "--format", "csv")

    return job


def one_model(times):
    size = {1: 640, 10: 2024}[times]  # Ten times the entries.
    catalogue("random", size, "--seed", 1, "--format", "mace4", "-o", "input")
    return catalogue("identify", "input")


def problem(times):
    formulas = "".join(f"x v y = y v x | x{i} = 0.\n" for i in range(300 * times))
    Path("input").write_text(f"formulas(assumptions).\n{formulas}x' != x.\nend_of_list.\n")
    return catalogue("search", "--up-to", 4, "input")


def formula(times):
    return catalogue("count", "1..16", "--fails", " & ".join(["-(x v y != y v x)"] * 45 * times))


def query(times):
    return catalogue("sql", f"SELECT * FROM edges LIMIT {50_000 * times}", "--db", "built.db")


def typed(times):
    size = {1: 200, 10: 632}[times]  # Ten times the entries.
    catalogue("random", size, "--seed", 1, "--tables", "-o", "input")
    return catalogue("identify", "input")


def relatives(command, smaller, larger):
    return lambda times: catalogue(command, larger if times > 1 else smaller, stdout="rows.txt")


JOBS = {
    "`build` to 30 and 36 (6.9 times the rows)": lambda t: fresh_build(
        "--up-to", {1: 30, 10: 36}[t]
    ),
    "`sql`, 50,000 rows": query,
    "`list` to 30 and 36 (8.5 times the rows)": lambda t: catalogue("list", {1: 30, 10: 36}[t]),
    "`identify`, 2,000 Mace4 models": models("mace4"),
    "`identify`, 2,000 JSON models": models("json"),
    "`identify`, 2,000 UACalc models": models("uacalc"),
    "`identify`, one model of size 640": one_model,
    "`identify`, typed tables of size 200": typed,
    "`subalgebras` of chains of 11 and 14 (8 times the rows)": relatives(
        "subalgebras", "11.26", "14.100"
    ),
    "`automorphisms` of B64 and B128 (14 times the entries)": relatives(
        "automorphisms", "B64", "B128"
    ),
    "`evaluate`, 20,000 rows": lambda t: catalogue(
        "evaluate", {1: "27.1", 10: "58.1"}[t], "x v y v z"
    ),
    "`count` with a sentence, sizes 13 and 14 (8.2 times the algebras)": lambda t: catalogue(
        "count", 13 + (t > 1), "--class", "all", "--satisfies", "x' != x"
    ),
    "`search`, a file of 300 formulas": problem,
    "`count`, a formula of 900 characters": formula,
}


def main():
    for name, job in JOBS.items():
        usual, large = job(1), job(10)
        memory = f"{usual.megabytes:.0f} to {large.megabytes:.0f} MB"
        report(f"{name}: {memory}", large.seconds, "the smaller job", usual.seconds)
