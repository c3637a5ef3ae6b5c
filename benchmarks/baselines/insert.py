"""Print the seconds that `executemany` takes to insert a catalogue's rows from memory."""

import sqlite3
import sys
import time
from pathlib import Path

# Only the columns that a linear build fills.
TABLES = {"partitions": 4, "shapes": 8, "edges": 8, "algebras": 8}

source = sqlite3.connect(sys.argv[1])
Path("baseline.db").unlink(missing_ok=True)
target = sqlite3.connect("baseline.db")
seconds = 0.0
for table, width in TABLES.items():
    query = "SELECT sql FROM sqlite_master WHERE name = ?"
    target.execute(source.execute(query, (table,)).fetchone()[0])
    names = ", ".join([row[1] for row in source.execute(f"PRAGMA table_info({table})")][:width])
    rows = source.execute(f"SELECT {names} FROM {table}").fetchall()
    started = time.perf_counter()
    target.executemany(f"INSERT INTO {table} ({names}) VALUES ({','.join('?' * width)})", rows)
    target.commit()
    seconds += time.perf_counter() - started
print(seconds)
