"""Decoding: the one place that turns the bytes people save into clean, numbered lines.

`read_lines` finds the encoding, decodes a chunk at a time, replaces look-alike characters by plain
ones, and ends a line at a line feed, a carriage return or both.

LADR, the library of Prover9 and Mace4, ends a comment only at a line feed. To read comments as it
does, a line that a lone carriage return ends has a type of its own, which `Comments` looks at.
"""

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

_BYTE_ORDER_MARKS = {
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
    """A line that a lone carriage return ends, in a file that also has line feeds."""

    among_feeds = True


class _OldMac(_Returned):
    """Such a line in a file without line feeds, where the return must end a comment too."""

    among_feeds = False


def _legacy(error: UnicodeError) -> tuple[str, int]:
    # Bytes that are not UTF-8 belong to comments and names, where a wrong letter does no harm.
    # Anywhere else, the parser rejects the character.
    assert isinstance(error, UnicodeDecodeError)
    return bytes(error.object[error.start : error.end]).decode("cp1252", "replace"), error.end


codecs.register_error("catalogue.legacy", _legacy)


def _encoding(head: bytes) -> str:
    """By a byte-order mark, by the zero bytes of UTF-16, or by a declaration of XML. Else UTF-8."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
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
        # The declaration was read as ASCII, so it is true only of an encoding that extends ASCII.
        with suppress(LookupError, UnicodeError):
            if b"<?xml".decode(encoding := declared[1].decode()) == "<?xml":
                return encoding
    return "utf-8"


def read_lines(stream: BinaryIO, longest: int, head: bytes = b"") -> Lines:
    """The lines of a stream without their ends, numbered from 1. `head` was read from it before."""
    chunk = head + stream.read(_CHUNK - len(head))
    codec = codecs.getincrementaldecoder(_encoding(chunk))("catalogue.legacy")
    decoder = io.IncrementalNewlineDecoder(codec, translate=False)
    number = 1
    returned: type[_Returned] = _OldMac  # Until a line feed is seen.
    # The pieces of a line that runs over several chunks, and their length.
    unfinished: list[str] = []
    length = 0
    while True:
        text = plain(decoder.decode(chunk, final=not chunk))
        if "\n" in text:
            text, returned = text.replace("\r\n", "\n"), _Returned
        # Now every line ends in a feed, and one that a lone return ended still has that return.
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
    """Removes LADR's comments from lines that are given in their order.

    A line comment runs from `%` to the line feed, and a block from `%BEGIN` to `END%`.
    """

    def __init__(self) -> None:
        self.open = False
        """Whether the next line starts inside a comment."""
        self._awaits_feed = False  # Whether that is a line comment, which a return did not end.
        self.last = ""
        """The latest line comment."""
        self.cut_short = False
        """Whether a carriage return has ended a line comment, in a file without line feeds."""

    @property
    def unclosed(self) -> bool:
        """Whether a block is open."""
        return self.open and not self._awaits_feed

    def forget_last(self) -> None:
        self.last = ""

    def strip(self, line: str) -> str:
        """The line without comments. A block that ends in it becomes as many spaces."""
        if self._awaits_feed:
            self.open = self._awaits_feed = isinstance(line, _Returned)
            return ""
        kept: list[str] = []
        position = 0
        while True:
            if self.open:
                end = line.find("END%", position)
                if end < 0:
                    break
                end += len("END%")
                kept.append(" " * (end - position))
                self.open, position = False, end
            start = line.find("%", position)
            if start < 0:
                kept.append(line[position:])
                break
            kept.append(line[position:start])
            if not line.startswith("%BEGIN", start):
                self._note_line_comment(line, start)
                break
            self.open, position = True, start
        return "".join(kept)

    def _note_line_comment(self, line: str, start: int) -> None:
        self.last = line[start:]
        if isinstance(line, _Returned):
            if line.among_feeds:
                self.open = self._awaits_feed = True
            else:
                self.cut_short = True


def whole_text(lines: Lines, longest: int, keep_returns: bool = False) -> tuple[int, str]:
    """The number of the first line, and all the lines as one text."""
    first_number = length = 0
    parts: list[str] = []
    for number, line in lines:
        length += len(line) + 1
        if length > longest:
            raise ReadError(number, f"the file is past the limit of {longest:,} characters")
        first_number = first_number or number
        ending = "\r" if keep_returns and isinstance(line, _Returned) else "\n"
        parts += [line, ending]
    return first_number, "".join(parts[:-1])


def problem_text(stream: BinaryIO) -> str:
    """The text of a file of formulas. Lone returns stay, since they do not end its comments."""
    lines = read_lines(stream, PROBLEM_CHARACTERS)
    _, text = whole_text(lines, PROBLEM_CHARACTERS, keep_returns=True)
    return text
