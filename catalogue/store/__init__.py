"""The SQLite catalogue. All SQL lives here."""
