"""Some changes to how Typer divides a command line into options and arguments.

Every command is a `Command`, and `main.py` says which of them are of its subclasses.
"""

import re
from collections import Counter
from typing import Any

from typer.core import TyperCommand

from catalogue.arguments.spelling import looks_like_a_formula
from catalogue.errors import quoted

from .output import note

# What is surely meant as an option, even a misspelt one. Two dashes before fewer than three letters
# are a double negation, as in --p, so the options with short names are spelled out.
_LOOKS_LIKE_AN_OPTION = re.compile(r"--[a-z][a-z-]+[a-z](=.*)?|--(db|in|at)=.*", re.DOTALL)


class Command(TyperCommand):
    """A command that says so when an option that takes one value is given several."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        self._note_dropped_values(ctx, args)
        return super().parse_args(ctx, args)

    def _note_dropped_values(self, ctx: Any, args: list[str]) -> None:
        """Typer keeps only the last value, so we parse a copy of the line to see the others."""
        values, _, occurrences = self.make_parser(ctx).parse_args(args=list(args))
        for parameter, times in Counter(occurrences).items():
            is_flag = getattr(parameter, "is_flag", False)
            if times > 1 and not (parameter.multiple or is_flag):
                dropped = "the first was" if times == 2 else f"the first {times - 1} were"
                note(
                    f"{parameter.opts[0]} takes one value and was given {times}: {dropped} "
                    f"dropped, and {quoted(values[str(parameter.name)])} is used"
                )


class DashedArgument(Command):
    """A command whose argument may start with a dash: a negation, or a comment in SQL.

    Typer would take such an argument for an option. So we move the options to the front, and put
    the arguments after "--", which ends the options.
    """

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        asks_for_help = args == ["-h"]  # Beside other arguments, it is the negation of h.
        return super().parse_args(ctx, args if asks_for_help else self._options_first(args))

    def _is_option(self, word: str) -> bool:
        return bool(_LOOKS_LIKE_AN_OPTION.fullmatch(word))

    def _options_with_a_value(self) -> set[str]:
        # An argument has no attribute `is_flag`, and is left out too.
        options = [option for option in self.params if not getattr(option, "is_flag", True)]
        return {spelling for option in options for spelling in option.opts}

    def _options_first(self, args: list[str]) -> list[str]:
        takes_a_value = self._options_with_a_value()
        options: list[str] = []
        arguments: list[str] = []
        remaining = iter(args)
        for word in remaining:
            if word == "--":
                arguments += list(remaining)
            elif word in takes_a_value:
                value = next(remaining, None)
                if value is None:  # It must stay last, so that Typer reports the missing value.
                    return [*options, word]
                options += [word, value]
            elif self._is_option(word):
                options.append(word)
            else:
                arguments.append(word)
        return [*options, "--", *arguments]


class DashedSentence(DashedArgument):
    """A command whose argument is no mere term such as -h, so that short options stay options."""

    def _is_option(self, word: str) -> bool:
        if not word.startswith("-") or word == "-":
            return False
        return super()._is_option(word) or word.startswith("-o") or not looks_like_a_formula(word)
