from datetime import date
from types import SimpleNamespace

import pytest

from rivetwise import LoadingType, Structure, TableFormat
from rivetwise.core.files.command_context import CommandContext
from rivetwise.core.registry import load_registry
from rivetwise.core.tables import read_table


@pytest.fixture(scope="session")
def registry():
    return load_registry()


@pytest.fixture
def load(registry):
    """Runs one loading by itself. `others` are those that it may name."""

    def run(kind="traffic", *, use="railway", others=None, **settings):
        context = SimpleNamespace(
            structure=Structure(name="Test", use=use, built=1905, assessed=date(2026, 6, 1)),
            record=registry.get,
            installed=registry.all,
            files=lambda pattern: sorted(pattern.parent.glob(pattern.name)),
            source=CommandContext().source,
            table=lambda path, sheet: read_table(path, registry.all(TableFormat), sheet=sheet),
            loading=lambda name: others[name],
        )
        loading_type = registry.get(LoadingType, kind)
        loading = loading_type.run(loading_type.settings.model_validate(settings), context)
        assert set(loading.values) <= set(loading_type.gives)
        assert list(loading.figures())
        return loading

    return run


@pytest.fixture
def span():
    """A simple span of 10 m, on which 100 kN at midspan give 25 MPa."""
    return {"type": "simple-span", "span": "10 m", "section_modulus": "1e7 mm^3"}


@pytest.fixture
def axle():
    def vehicle(load="100 kN", repeats="1000/year", **more):
        return {"axles": [load], "repeats": repeats, **more}

    return vehicle


@pytest.fixture
def table(tmp_path):
    def write(text, name="table.csv"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def annex_d():
    return {
        "type": "speed",
        "highest_speed": "200 km/h",
        "speed_share": 0.5,
        "track_share": 0.25,
        "critical_speed": "160 m/s",
        "short_span": "20 m",
        "long_critical_speed": "47.16 m/s",
        "exponent": 0.408,
        "track_defects": 0.56,
        "track_length": "10 m",
    }
