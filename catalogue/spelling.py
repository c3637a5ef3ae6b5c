"""Characters that word processors and keyboards put in the place of plain ones."""

_PLAIN = str.maketrans(
    dict.fromkeys("\xa0\u2002\u2003\u2007\u2009\u200a\u202f\u3000", " ")
    | dict.fromkeys("\ufeff\u200b\x1a", "")
    | dict.fromkeys("’‘′´", "'")
    | dict.fromkeys("“”", '"')
    | {"″": "''", "−": "-", "–": "-"}
)


def plain(text: str) -> str:
    """The text with ordinary spaces, quotes and dashes."""
    return text if text.isascii() and "\x1a" not in text else text.translate(_PLAIN)
