"""Decoding: the one place that turns the bytes people save into clean, numbered lines."""

import codecs
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import BinaryIO

from catalogue.arguments.spelling import plain
from catalogue.errors import ReadError
from catalogue.limits import PROBLEM_CHARACTERS

Lines = Iterator[tuple[int, str]]

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_ARCHIVES = (b"\x1f\x8b", b"PK\x03\x04", b"BZh", b"\xfd7zXZ")
_CHUNK = 2**16
HEAD_BYTES = _CHUNK
"""How much of a stream may be read before it is given to `read_lines`."""
# What comes along from a terminal or a Markdown page: colour codes, and fences.
_PASTED = re.compile(r"\x1b\[[0-9;]*[mK]|^```\w*(?=\r?$)")


class _Returned(str):
    """A line that a lone carriage return ends. For LADR, only a line feed ends a comment."""

    among_feeds = True


class _OldMac(_Returned):
    among_feeds = False


def _legacy(error: UnicodeError) -> tuple[str, int]:
    # Bytes that are not UTF-8 belong to comments and names, where a wrong letter does no harm.
    # Anywhere else, the parser rejects the character.
    assert isinstance(error, UnicodeDecodeError)
    return bytes(error.object[error.start : error.end]).decode("cp1252", "replace"), error.end


codecs.register_error("catalogue.legacy", _legacy)


def _encoding(head: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    if head.startswith(_ARCHIVES):
        raise ReadError(None, "this file is compressed: unpack it first")
    if 0 in head:
        for encoding, high in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
            if high.count(0) > 0.8 * len(high):
                return encoding
        raise ReadError(None, "this is a binary file, not text")
    if declared := re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", head):
        with suppress(LookupError, UnicodeError):
            if b"<?xml".decode(encoding := declared[1].decode()) == "<?xml":
                return encoding
    return "utf-8"


def read_lines(stream: BinaryIO, longest: int, head: bytes = b"") -> Lines:
    """The lines of a stream without their ends, numbered from 1. `head` was read from it before."""
    chunk = head + stream.read(_CHUNK - len(head))
    codec = codecs.getincrementaldecoder(_encoding(chunk))("catalogue.legacy")
    decoder = io.IncrementalNewlineDecoder(codec, translate=False)
    number, length = 1, 0
    returned: type[_Returned] = _OldMac
    unfinished: list[str] = []
    while True:
        text = plain(decoder.decode(chunk, final=not chunk))
        if "\n" in text:
            text, returned = text.replace("\r\n", "\n"), _Returned
        text = text.replace("\r", "\r\n")
        if "\0" in text:
            raise ReadError(number + text.count("\n", 0, text.index("\0")), "binary data, not text")
        *whole, rest = text.split("\n")
        if whole:
            whole[0] = "".join([*unfinished, whole[0]])
            unfinished, length = [], 0
            if any(mark in part for mark in "\x1b`" for part in (whole[0], text)):
                whole = [_PASTED.sub("", line) for line in whole]
            if "\r" in text:
                whole = [returned(line[:-1]) if line[-1:] == "\r" else line for line in whole]
            yield from enumerate(whole, number)
            number += len(whole)
        unfinished.append(rest)
        if (length := length + len(rest)) > longest:
            raise ReadError(number, f"a line is longer than the limit of {longest:,} characters")
        if not chunk:
            if length:
                yield number, _PASTED.sub("", "".join(unfinished))
            return
        chunk = stream.read(_CHUNK)


class Comments:
    """Blanks out LADR's comments, `%` to the line feed and `%BEGIN` to `END%`."""

    def __init__(self) -> None:
        self.open = self._to_feed = False
        self.last = ""
        """The latest comment that is not a block."""
        self.cut_short = False
        """Whether a carriage return has ended one, in a file without line feeds."""

    def strip(self, line: str) -> str:
        if self._to_feed:
            self.open = self._to_feed = isinstance(line, _Returned)
            return ""
        kept: list[str] = []
        position = 0
        while True:
            if self.open:
                end = line.find("END%", position)
                if end < 0:
                    return "".join(kept)
                kept.append(" " * (end + 4 - position))
                self.open, position = False, end + 4
            start = line.find("%", position)
            kept.append(line[position:start] if start >= 0 else line[position:])
            if start < 0 or not line.startswith("%BEGIN", start):
                self.last = line[start:] if start >= 0 else self.last
                if start >= 0 and isinstance(line, _Returned):
                    self.open = self._to_feed = line.among_feeds
                    self.cut_short |= not line.among_feeds
                return "".join(kept)
            self.open, position = True, start

    @property
    def unclosed(self) -> bool:
        return self.open and not self._to_feed


def whole_text(lines: Lines, longest: int, returns: bool = False) -> tuple[int, str]:
    """The first line's number, and all the lines as one text. `returns` keeps the lone ones."""
    first, parts, length = 0, list[str](), 0
    for number, line in lines:
        if (length := length + len(line) + 1) > longest:
            raise ReadError(number, f"the file is past the limit of {longest:,} characters")
        first = first or number
        parts += line, "\r" if returns and isinstance(line, _Returned) else "\n"
    return first, "".join(parts[:-1])


def problem_text(stream: BinaryIO) -> str:
    """That of a file of formulas."""
    return whole_text(read_lines(stream, PROBLEM_CHARACTERS), PROBLEM_CHARACTERS, True)[1]
